package io.quadrille.internal.shape;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One position of a pattern.
 *
 * @param variable what the position binds, or must equal if that is bound already
 * @param constants the distinct terms that may stand there; null for any. An operand that has both
 *     is the only binder of its variable
 */
public record Operand(@Nullable Var variable, @Nullable Constants constants) {
  static final Operand ANY = new Operand(null, null);

  static Operand of(Var variable) {
    return new Operand(variable, null);
  }

  @Override
  public String toString() {
    return constants != null ? constants.toString() : Objects.toString(variable, "*");
  }
}
