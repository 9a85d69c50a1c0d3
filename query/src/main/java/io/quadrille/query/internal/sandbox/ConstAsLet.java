package io.quadrille.query.internal.sandbox;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mozilla.javascript.CompilerEnvirons;
import org.mozilla.javascript.ErrorReporter;
import org.mozilla.javascript.Node;
import org.mozilla.javascript.Parser;
import org.mozilla.javascript.ast.AstNode;
import org.mozilla.javascript.ast.FunctionNode;
import org.mozilla.javascript.ast.VariableDeclaration;

/**
 * Turns each {@code const} declaration into {@code let}. Rhino's own {@code const} has the scope of
 * a function: it refuses one name in two blocks and the head of a loop, and in a loop's body it
 * silently keeps its first value.
 */
final class ConstAsLet {
  private static final String CONST = "const";

  /** Padded, so that the columns of errors stay true. */
  private static final String LET = "let  ";

  private static final Pattern WORD =
      Pattern.compile("(?<!\\p{javaJavaIdentifierPart})const(?!\\p{javaJavaIdentifierPart})");

  private ConstAsLet() {}

  /** A trial with every such word replaced shows which are declarations, and not in a string. */
  static String rewrite(
      String source, String name, int line, CompilerEnvirons settings, ErrorReporter reporter) {
    String trial = everywhere(source);
    if (trial.equals(source)) {
      return source;
    }
    StringBuilder rewritten = new StringBuilder(source);
    replaceDeclarations(new Parser(settings, reporter).parse(trial, name, line), rewritten);
    return rewritten.toString();
  }

  /** Also in strings and comments, so the result is fit only for parsing. */
  static String everywhere(String source) {
    return source.contains(CONST) ? WORD.matcher(source).replaceAll(LET) : source;
  }

  private static void replaceDeclarations(AstNode tree, StringBuilder source) {
    tree.visit(
        node -> {
          if (node instanceof VariableDeclaration) {
            int start = node.getAbsolutePosition();
            if (WORD.matcher(source).region(start, source.length()).lookingAt()) {
              source.replace(start, start + CONST.length(), LET);
            }
          } else if (node instanceof FunctionNode function) {
            defaultValues(function).forEach(value -> replaceDeclarations(value, source));
          }
          return true;
        });
  }

  /** Those of the parameters, which Rhino's visitor passes over. */
  private static Stream<AstNode> defaultValues(FunctionNode function) {
    Stream<Object> ofNames = Stream.ofNullable(function.getDefaultParams()).flatMap(List::stream);
    Stream<Node> ofPatterns =
        Stream.ofNullable(function.getDestructuringRvalues())
            .flatMap(List::stream)
            .map(pair -> pair[1]);
    return Stream.concat(ofNames, ofPatterns)
        .filter(AstNode.class::isInstance)
        .map(AstNode.class::cast);
  }
}
