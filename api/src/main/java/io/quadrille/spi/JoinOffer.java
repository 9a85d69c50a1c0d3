package io.quadrille.spi;

import io.quadrille.Filter;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * A join of patterns on numbered variables, with one row for each combination of quads that fits.
 *
 * @param patterns one or more; they need not be connected
 * @param tests filters on variables that the patterns bind
 */
public record JoinOffer(List<Pattern> patterns, List<Test> tests) {
  /**
   * One position of a pattern.
   *
   * @param variable the variable that it binds, if any. No pattern has one twice
   * @param ids the distinct ids that may stand there, at most {@link IdRows#CAPACITY}; empty for
   *     any. For a label, {@link IdReader#NONE} stands for none
   */
  public record Place(OptionalInt variable, List<Long> ids) {}

  /**
   * One pattern. A label variable that may be absent is bound to {@link IdReader#NONE}, and occurs
   * in no other place or test.
   *
   * @param places its four positions, in order
   * @param needsLabel whether quads without a label are left out
   * @param excludedLabel a label whose quads are left out, if any
   */
  public record Pattern(List<Place> places, boolean needsLabel, OptionalLong excludedLabel) {}

  /** A filter that a variable's term must pass. */
  public record Test(int variable, Filter filter) {}
}
