package io.quadrille.query.internal.sandbox;

import org.mozilla.javascript.CompilerEnvirons;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.EvaluatorException;
import org.mozilla.javascript.Parser;

/** Looks at a script without running it. */
public final class Syntax {
  /** Keeps the scanner, which looks ahead, from the end when the last token is the mistake. */
  private static final String NEXT_LINE = "\n  ";

  private Syntax() {}

  /** Whether the first thing wrong with the script is that it ends. */
  public static boolean isUnfinished(String text) {
    CompilerEnvirons settings = new CompilerEnvirons();
    settings.setLanguageVersion(Context.VERSION_ES6);
    settings.setXmlAvailable(false);
    Parser parser = new Parser(settings);
    try {
      parser.parse(ConstAsLet.everywhere(text) + NEXT_LINE, Failures.SOURCE, 1);
      return false;
    } catch (EvaluatorException unparsed) {
      return parser.eof();
    } catch (IllegalStateException | ClassCastException unsupported) {
      return false;
    }
  }
}
