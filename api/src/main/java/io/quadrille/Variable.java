package io.quadrille;

/** A named unknown of a {@link Match}. As a label it matches labelled quads only. */
public record Variable(String name) implements Slot {
  public Variable {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("A variable needs a name");
    }
  }

  public static Variable variable(String name) {
    return new Variable(name);
  }

  @Override
  public String toString() {
    return "?" + name;
  }
}
