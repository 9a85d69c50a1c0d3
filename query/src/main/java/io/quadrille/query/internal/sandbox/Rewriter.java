package io.quadrille.query.internal.sandbox;

import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Node;
import org.mozilla.javascript.Token;
import org.mozilla.javascript.ast.ScriptNode;

/**
 * Changes a script's tree before it is compiled.
 *
 * <p>Operators that can multiply the size of a value get an {@link OperatorCheck}: thirty rounds of
 * {@code s += s} allocate next to nothing until the string is read, and one power of a BigInt can
 * take hours.
 */
final class Rewriter {
  private Rewriter() {}

  static void rewrite(ScriptNode script) {
    rewriteChildren(script);
    for (int i = 0; i < script.getFunctionCount(); i++) {
      rewrite(script.getFunctionNode(i));
    }
  }

  private static void rewriteChildren(Node parent) {
    Node previous = null;
    for (Node node = parent.getFirstChild(); node != null; node = previous.getNext()) {
      rewriteChildren(node);
      switch (node.getType()) {
        case Token.EXP, Token.LSH, Token.RSH -> {
          if (!isLiteral(node.getLastChild())) {
            wrap(node, node.getFirstChild(), node.getLastChild(), OperatorCheck.EXPONENT);
          }
        }
        case Token.EQ, Token.NE, Token.LT, Token.LE, Token.GT, Token.GE -> {
          if (mayConvertToBigInt(node.getFirstChild()) && mayConvertToBigInt(node.getLastChild())) {
            node.addChildToBack(Node.newNumber(node.getType()));
            node.addChildToFront(Node.newString(Token.NAME, OperatorCheck.COMPARE.secretName()));
            node.setType(Token.CALL);
          }
        }
        case Token.DOTDOTDOT -> {
          if (parent.getType() == Token.ARRAYLIT) {
            wrap(node, null, node.getFirstChild(), OperatorCheck.SPREAD);
          }
        }
        default -> {}
      }
      previous = needsSizeCheck(node) ? wrap(parent, previous, node, OperatorCheck.SIZE) : node;
    }
  }

  /** In {@code a.b += c} the operator finds its operand on the stack, so the whole is checked. */
  private static boolean needsSizeCheck(Node node) {
    return switch (node.getType()) {
      case Token.SETPROP_OP, Token.SETELEM_OP, Token.SET_REF_OP -> multiplies(node.getLastChild());
      default -> multiplies(node) && node.getFirstChild().getType() != Token.USE_STACK;
    };
  }

  /** With a literal for an operand a value grows only a little at a time, or is no BigInt. */
  private static boolean multiplies(Node node) {
    return switch (node.getType()) {
      case Token.ADD, Token.STRING_CONCAT, Token.MUL, Token.EXP, Token.LSH, Token.RSH ->
          !isLiteral(node.getFirstChild()) && !isLiteral(node.getLastChild());
      default -> false;
    };
  }

  private static boolean mayConvertToBigInt(Node operand) {
    return switch (operand.getType()) {
      case Token.NUMBER, Token.NULL -> false;
      case Token.STRING -> operand.getString().length() > BigInts.MAX_DIGITS;
      default -> true;
    };
  }

  private static boolean isLiteral(Node node) {
    return node.getType() == Token.NUMBER || node.getType() == Token.STRING;
  }

  private static Node wrap(Node parent, @Nullable Node previous, Node child, OperatorCheck check) {
    Node call = new Node(Token.CALL, Node.newString(Token.NAME, check.secretName()));
    if (previous == null) {
      parent.replaceChild(child, call);
    } else {
      parent.replaceChildAfter(previous, call);
    }
    call.addChildToBack(child);
    return call;
  }
}
