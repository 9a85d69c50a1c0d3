package io.quadrille.sparql.internal.limits;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.sparql.internal.eval.TextFunctions;
import io.quadrille.spi.support.Messages;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.impl.BooleanLiteral;
import org.eclipse.rdf4j.query.algebra.evaluation.ValueExprEvaluationException;
import org.eclipse.rdf4j.query.algebra.evaluation.util.QueryEvaluationUtility;
import org.jspecify.annotations.Nullable;

/** One use of REGEX or REPLACE in a query. It keeps the pattern that it compiled last. */
final class RegexCall {
  private static final int BYTES_PER_PATTERN_CHARACTER = 100;

  private final Allowance allowance;
  private String regex = "";
  private String flags = "";
  private @Nullable Pattern pattern;

  RegexCall(Allowance allowance) {
    this.allowance = allowance;
  }

  /** Takes a text, a pattern and perhaps flags. */
  Value matches(Value[] arguments) {
    Matcher matcher = matcher(arguments, 2);
    return BooleanLiteral.valueOf(find(matcher));
  }

  /** Takes a text, a pattern, a replacement and perhaps flags. */
  Value replace(Value[] arguments) {
    Matcher matcher = matcher(arguments, 3);
    String given = simple(arguments[2]);
    String replacement = flags.contains("q") ? Matcher.quoteReplacement(given) : given;
    long references = replacement.chars().filter(c -> c == '$').count();
    StringBuilder replaced = new StringBuilder();
    while (find(matcher)) {
      long most = replaced.length() + replacement.length() + references * longestGroup(matcher);
      allowance.require(Functions.BYTES_PER_BUILT_CHARACTER * most);
      try {
        matcher.appendReplacement(replaced, replacement);
      } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
        throw new QueryException(
            "The replacement %s is not valid: %s".formatted(shown(given), malformed.getMessage()),
            malformed);
      }
    }
    return TextFunctions.withText((Literal) arguments[0], matcher.appendTail(replaced).toString());
  }

  private Matcher matcher(Value[] arguments, int required) {
    if (arguments.length < required
        || arguments.length > required + 1
        || !QueryEvaluationUtility.isStringLiteral(arguments[0])) {
      throw new ValueExprEvaluationException();
    }
    String wanted = simple(arguments[1]);
    String wantedFlags = arguments.length > required ? simple(arguments[required]) : "";
    if (pattern == null || !wanted.equals(regex) || !wantedFlags.equals(flags)) {
      pattern = compile(wanted, wantedFlags);
      regex = wanted;
      flags = wantedFlags;
    }
    return WatchedPatterns.matcher(pattern, arguments[0].stringValue(), allowance);
  }

  private Pattern compile(String wanted, String wantedFlags) {
    allowance.require((long) BYTES_PER_PATTERN_CHARACTER * wanted.length());
    try {
      return WatchedPatterns.compile(
          wanted, wantedFlags.chars().map(RegexCall::flag).reduce(0, (all, one) -> all | one));
    } catch (PatternSyntaxException malformed) {
      throw new QueryException(
          "The regular expression %s is not valid: %s"
              .formatted(shown(wanted), malformed.getDescription()),
          malformed);
    }
  }

  private boolean find(Matcher matcher) {
    try {
      return matcher.find();
    } catch (StackOverflowError tooDeep) {
      throw new QueryException(
          "The regular expression " + shown(regex) + " repeats a group too often for this text");
    }
  }

  private static int longestGroup(Matcher match) {
    int longest = 0;
    for (int group = 0; group <= match.groupCount(); group++) {
      longest = Math.max(longest, match.end(group) - match.start(group));
    }
    return longest;
  }

  private static int flag(int letter) {
    return switch (letter) {
      case 's' -> Pattern.DOTALL;
      case 'm' -> Pattern.MULTILINE;
      case 'i' -> Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
      case 'x' -> Pattern.COMMENTS;
      case 'q' -> Pattern.LITERAL;
      case 'd' -> Pattern.UNIX_LINES;
      case 'u' -> Pattern.UNICODE_CASE;
      default -> throw new ValueExprEvaluationException();
    };
  }

  private static String simple(@Nullable Value value) {
    if (value == null || !QueryEvaluationUtility.isSimpleLiteral(value)) {
      throw new ValueExprEvaluationException();
    }
    return value.stringValue();
  }

  private static String shown(String text) {
    return Messages.abbreviate(Term.literal(new String(text.getBytes(UTF_8), UTF_8)));
  }
}
