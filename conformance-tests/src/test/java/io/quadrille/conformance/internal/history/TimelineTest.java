package io.quadrille.conformance.internal.history;

import static io.quadrille.conformance.internal.data.Notation.quads;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static final Event START = wrote(1, "", "", "x value 0, y value 0");
  private static final String BOTH = "x value 0, y value 0";
  private static final Event SETS_X = wrote(2, BOTH, "x value 0", "x value 1");

  @Test
  void aSerialHistoryGivesItsLastState() {
    Event setsY = wrote(5, "x value 1, y value 0", "y value 0", "y value 2");
    assertThat(Timeline.check(0, List.of(setsY, saw(4, 2, "x value 1, y value 0"), SETS_X, START)))
        .containsExactlyInAnyOrderElementsOf(quads("x value 1, y value 2"));
  }

  @Test
  void commitsOfOneVersionMayComeInWhicheverOrderFits() {
    Event second = wrote(2, "x value 1, y value 0", "x value 1", "x value 2");
    assertThat(Timeline.check(0, List.of(START, second, SETS_X)))
        .containsExactlyInAnyOrderElementsOf(quads("x value 2, y value 0"));
    assertAnomaly("Commits of one version", wrote(2, BOTH, "y value 0", "y value 2"));
  }

  @Test
  void aLostUpdateIsShownWithTheCommitThatItMissed() {
    Event lost = wrote(3, BOTH, "x value 0", "x value 2");
    assertThatThrownBy(() -> Timeline.check(0, List.of(START, SETS_X, lost)))
        .hasMessageStartingWith("A lost update")
        .hasMessageEndingWith("seen\n  " + SETS_X + "\n  " + lost);
  }

  @Test
  void writeSkewIsFound() {
    assertAnomaly("Write skew", wrote(3, BOTH, "y value 0", "y value 2"));
  }

  @Test
  void aSnapshotMustBeWholeAndOfItsOwnVersion() {
    assertAnomaly("A torn snapshot", saw(2, 0, "y value 0"));
    assertAnomaly("A stale snapshot, with the quads of version 1", saw(2, 0, BOTH));
    assertAnomaly(
        "A late snapshot, with the quads of version 2", saw(1, 0, "x value 1, y value 0"));
  }

  @Test
  void nothingMayGoBehindAVersionThatWasKnownWhenItBegan() {
    assertAnomaly("A stale snapshot: it has version 1", saw(1, 2, BOTH));
    assertAnomaly(
        "A commit out of order",
        new Event.Wrote(2, 2, List.of(), Set.of(), List.of(), quads("z note 1")));
  }

  private static void assertAnomaly(String kind, Event wrong) {
    assertThatThrownBy(() -> Timeline.check(0, List.of(START, SETS_X, wrong)))
        .hasMessageStartingWith(kind);
  }

  private static Event wrote(long version, String read, String removed, String added) {
    return new Event.Wrote(
        version, 0, terms("x y"), Set.copyOf(quads(read)), quads(removed), quads(added));
  }

  private static Event saw(long version, long known, String quads) {
    return new Event.Saw(version, known, Set.copyOf(quads(quads)));
  }
}
