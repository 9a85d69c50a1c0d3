package io.quadrille.query.internal.sandbox;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mozilla.javascript.EvaluatorException;
import org.mozilla.javascript.Script;

/**
 * Lets a script say {@code for (const x of xs)}, which Rhino's parser refuses. The word becomes
 * {@code let} only where the parser stops at it, so never inside a string.
 */
final class ConstLoops {
  private static final Pattern HEAD = Pattern.compile("for\\s*\\(\\s*(const)\\b");
  private static final Pattern LINE_END = Pattern.compile("\\r\\n|[\\n\\r\\u2028\\u2029]");

  private ConstLoops() {}

  static Script compile(SandboxContext context, String text) {
    String source = text;
    while (true) {
      try {
        return context.compileString(source, Failures.SOURCE, 1, null);
      } catch (EvaluatorException unparsed) {
        source = mended(source, unparsed);
        context.watchdog().checkTime();
      }
    }
  }

  private static String mended(String source, EvaluatorException unparsed) {
    int lineStart = 0;
    Matcher lineEnd = LINE_END.matcher(source);
    for (int line = 1; line < unparsed.lineNumber() && lineEnd.find(); line++) {
      lineStart = lineEnd.end();
    }
    int stop = lineStart + unparsed.columnNumber();
    for (Matcher head = HEAD.matcher(source); head.find(); ) {
      if (Math.abs(head.end() - stop) <= 1) {
        // Padded, so that the columns of later errors stay true.
        return source.substring(0, head.start(1)) + "let  " + source.substring(head.end());
      }
    }
    throw unparsed;
  }
}
