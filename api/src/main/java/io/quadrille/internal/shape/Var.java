package io.quadrille.internal.shape;

import org.jspecify.annotations.Nullable;

/**
 * A variable of a shape, and so a column of its rows. Two variables can be made one while a query
 * is translated, which is how branches that were translated apart come to share a node.
 */
public final class Var {
  private final int slot;
  private final String name;
  private @Nullable Var mergedInto;

  Var(int slot, String name) {
    this.slot = slot;
    this.name = name;
  }

  /** The index of this variable's column. */
  public int slot() {
    return resolved().slot;
  }

  public boolean isSame(@Nullable Var other) {
    return other != null && slot() == other.slot();
  }

  void mergeInto(Var other) {
    if (!isSame(other)) {
      resolved().mergedInto = other.resolved();
    }
  }

  private Var resolved() {
    Var resolved = this;
    while (resolved.mergedInto != null) {
      resolved = resolved.mergedInto;
    }
    return resolved;
  }

  @Override
  public String toString() {
    Var resolved = resolved();
    return "?" + (resolved.name.isEmpty() ? Integer.toString(resolved.slot) : resolved.name);
  }
}
