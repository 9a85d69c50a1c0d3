package io.quadrille;

import java.util.List;

/**
 * What {@link Graph#verify} found.
 *
 * @param version the version that was checked, or 0 if no snapshot could be opened
 * @param quads the quads that were read, those with the system label included
 * @param nodes the distinct terms of those quads
 * @param problems the first hundred problems, each as one sentence
 * @param problemCount how many problems there are in all
 */
public record Verification(
    long version, long quads, long nodes, List<String> problems, long problemCount) {
  public Verification {
    problems = List.copyOf(problems);
  }

  public boolean isClean() {
    return problemCount == 0;
  }
}
