package io.quadrille.sparql.internal.limits;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Compiles regular expressions whose matching can be stopped.
 *
 * <p>Java's matcher has no hook but the text that it reads, and a pattern such as {@code
 * (|)(|)(|)...} can backtrack for ever without reading any. An empty look-ahead changes no match,
 * but asks the text for its length, so one is put wherever a pattern can go on without reading.
 */
final class WatchedPatterns {
  private static final String PROBE = "(?=)";
  private static final Pattern FLAG_GROUP = Pattern.compile("\\(\\?[a-zA-Z-]*+\\)");
  private static final String ZERO_WIDTH_ESCAPES = "AbBGkzZ123456789";

  /** Java takes quadratic time to compile a pattern that is all plain text. */
  private static final int LONGEST_PLAIN = 1000;

  private WatchedPatterns() {}

  /** The text as a matcher must be given it. */
  private record WatchedText(String text, Allowance allowance) implements CharSequence {
    @Override
    public char charAt(int index) {
      allowance.step();
      return text.charAt(index);
    }

    @Override
    public int length() {
      allowance.step();
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  static Pattern compile(String regex, int flags) {
    if ((flags & Pattern.LITERAL) != 0) {
      return compile(Pattern.quote(regex), flags & ~Pattern.LITERAL);
    }
    String start = regex.length() > LONGEST_PLAIN ? PROBE : "";
    // A probe could make a wrong pattern right, by giving a stray quantifier something to repeat.
    Pattern checked = Pattern.compile(start + regex, flags);
    String probed = withProbes(regex);
    return probed.equals(regex) ? checked : Pattern.compile(start + probed, flags);
  }

  static Matcher matcher(Pattern pattern, String text, Allowance allowance) {
    return pattern.matcher(new WatchedText(text, allowance)).useTransparentBounds(true);
  }

  private static String withProbes(String regex) {
    StringBuilder probed = new StringBuilder();
    Matcher flagGroup = FLAG_GROUP.matcher(regex);
    for (int at = 0; at < regex.length(); ) {
      char c = regex.charAt(at);
      int end = at + 1;
      boolean needsProbe = c == '|' || c == ')' || c == '$' || (c == '^' && at > 0);
      if (c == '\\') {
        end = endOfEscape(regex, at);
        needsProbe = end > at + 1 && ZERO_WIDTH_ESCAPES.indexOf(regex.charAt(at + 1)) >= 0;
      } else if (c == '[') {
        end = endOfClass(regex, at);
      } else if (c == '(' && flagGroup.region(at, regex.length()).lookingAt()) {
        end = flagGroup.end();
      }
      probed.append(needsProbe ? PROBE : "").append(regex, at, end);
      at = end;
    }
    return probed.toString();
  }

  private static int endOfEscape(String regex, int at) {
    if (regex.startsWith("\\Q", at)) {
      int close = regex.indexOf("\\E", at);
      return close < 0 ? regex.length() : close + 2;
    }
    return Math.min(regex.length(), at + (regex.startsWith("\\c", at) ? 3 : 2));
  }

  /** Classes nest, and a bracket that would make one empty is a member of it. */
  private static int endOfClass(String regex, int start) {
    int depth = 0;
    int at = start;
    do {
      char c = regex.charAt(at);
      at = c == '\\' ? endOfEscape(regex, at) : at + 1;
      if (c == '[') {
        depth++;
        at += regex.startsWith("^", at) ? 1 : 0;
        at += regex.startsWith("]", at) ? 1 : 0;
      } else if (c == ']') {
        depth--;
      }
    } while (depth > 0 && at < regex.length());
    return at;
  }
}
