package io.quadrille.internal.value;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.internal.text.Unicode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Text filters on RE2/J, which takes time linear in the text whatever the pattern. */
public final class TextPatterns {
  /** RE2/J expands counted repeats without a limit, and recurses over what it has expanded. */
  private static final int MAX_SIZE = 10_000;

  private static final int MAX_NESTING = 100;

  private TextPatterns() {}

  public static Predicate<Term> regex(String regex) {
    Pattern pattern = compile(regex);
    return term ->
        SortKey.of(term).hasText() && run(() -> pattern.matcher(term.text()).find(), regex);
  }

  public static Predicate<Term> like(String like) {
    if (like.chars().allMatch(c -> c == '%')) {
      return term -> !like.isEmpty();
    }
    StringBuilder regex = new StringBuilder("\\A");
    like.codePoints()
        .forEach(
            c ->
                regex.append(
                    c == '%' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c))));
    return regex(regex.append("\\z").toString());
  }

  private static Pattern compile(String regex) {
    if (expandedSize(regex) > MAX_SIZE) {
      throw tooLarge(regex);
    }
    try {
      return run(() -> Pattern.compile(regex), regex);
    } catch (PatternSyntaxException e) {
      throw new QueryException(
          "Bad regular expression \"" + Unicode.abbreviate(regex) + "\": " + e.getDescription(), e);
    }
  }

  private static <T> T run(Supplier<T> work, String regex) {
    try {
      return work.get();
    } catch (StackOverflowError e) {
      throw new QueryException(
          "The pattern \"" + Unicode.abbreviate(regex) + "\" has too many optional parts in a row",
          e);
    }
  }

  /** About how many characters the pattern has once its counted repeats are written out. */
  private static long expandedSize(String regex) {
    Deque<Long> enclosing = new ArrayDeque<>();
    long size = 0;
    long lastAtom = 0;
    for (int i = 0; i < regex.length() && size <= MAX_SIZE; ) {
      char c = regex.charAt(i);
      int end = tokenEnd(regex, i);
      if (c == '(') {
        if (enclosing.size() == MAX_NESTING) {
          throw tooLarge(regex);
        }
        enclosing.push(size++);
      } else if (c == ')' && !enclosing.isEmpty()) {
        // A group of flags alone is no atom: a repeat after it takes the atom before it.
        lastAtom = Math.max(size - enclosing.pop(), isFlagGroupEnd(regex, i) ? lastAtom : 0);
      } else if (c == '{' && end > i + 1) {
        long repeated = lastAtom * Math.max(1, largestNumber(regex.substring(i + 1, end - 1)));
        size += repeated - lastAtom;
        lastAtom = repeated;
      } else {
        size += regex.startsWith("\\Q", i) ? end - i : 1;
        lastAtom =
            "*+?imsU-".indexOf(c) >= 0 || regex.startsWith("\\Q\\E", i) ? Math.max(lastAtom, 1) : 1;
      }
      i = end;
    }
    return size;
  }

  private static boolean isFlagGroupEnd(String regex, int close) {
    int i = close - 1;
    while (i > 0 && "imsU-".indexOf(regex.charAt(i)) >= 0) {
      i--;
    }
    return regex.startsWith("(?", i - 1);
  }

  /** The end of the escape, character class, counted repeat or character that starts here. */
  private static int tokenEnd(String regex, int start) {
    int i = start + 1;
    switch (regex.charAt(start)) {
      case '\\' -> {
        if (regex.startsWith("Q", i)) {
          return after(regex, "\\E", i);
        }
        boolean braced = regex.startsWith("{", i + 1) && "xpP".indexOf(regex.charAt(i)) >= 0;
        return braced ? after(regex, "}", i) : i + 1;
      }
      case '[' -> {
        i += regex.startsWith("^", i) ? 1 : 0;
        for (boolean first = true;
            i < regex.length() && (first || regex.charAt(i) != ']');
            first = false) {
          boolean named = regex.startsWith("[:", i) && regex.indexOf(":]", i) > 0;
          i = named ? after(regex, ":]", i) : i + (regex.charAt(i) == '\\' ? 2 : 1);
        }
        return i + 1;
      }
      case '{' -> {
        while (i < regex.length() && "0123456789,".indexOf(regex.charAt(i)) >= 0) {
          i++;
        }
        return regex.startsWith("}", i) ? i + 1 : start + 1;
      }
      default -> {
        return i;
      }
    }
  }

  private static int after(String regex, String terminator, int from) {
    int at = regex.indexOf(terminator, from);
    return at < 0 ? regex.length() : at + terminator.length();
  }

  private static long largestNumber(String counts) {
    return Stream.of(counts.split(",", -1))
        .filter(count -> !count.isEmpty())
        .mapToLong(count -> count.length() > 5 ? MAX_SIZE + 1 : Long.parseLong(count))
        .max()
        .orElse(1);
  }

  private static QueryException tooLarge(String regex) {
    return new QueryException(
        "The pattern \""
            + Unicode.abbreviate(regex)
            + "\" is too large: the limits are "
            + MAX_SIZE
            + " characters with repeats written out, and "
            + MAX_NESTING
            + " nested groups");
  }
}
