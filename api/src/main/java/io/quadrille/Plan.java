package io.quadrille;

import java.util.List;
import java.util.StringJoiner;

/**
 * An operator of a query that has run, with the operators that fed it. The wording is for people,
 * and may change between releases.
 */
public record Plan(String operator, long estimatedRows, long actualRows, List<Plan> inputs) {
  public Plan {
    inputs = List.copyOf(inputs);
  }

  /** One line for each operator, with its inputs indented below it. */
  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n");
    describe(lines, "");
    return lines.toString();
  }

  private void describe(StringJoiner lines, String indent) {
    lines.add(indent + operator + "  (estimated " + estimatedRows + ", actual " + actualRows + ")");
    inputs.forEach(input -> input.describe(lines, indent + "  "));
  }
}
