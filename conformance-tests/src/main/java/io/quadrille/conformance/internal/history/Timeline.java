package io.quadrille.conformance.internal.history;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.quadrille.Quad;
import io.quadrille.conformance.internal.history.Event.Saw;
import io.quadrille.conformance.internal.history.Event.Wrote;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Judges the events of a race: they must be strictly serializable in the order of their versions.
 * Commits may share a version, and then some order among them must do.
 *
 * <p>A race cannot be repeated at will, so it is not shrunk by trial. A failure shows the earliest
 * event that the model rules out, and only the commits that contradict it.
 */
final class Timeline {
  private final List<Wrote> commits = new ArrayList<>();
  private final NavigableMap<Long, Set<Quad>> states = new TreeMap<>();

  private Timeline(long start) {
    states.put(start, Set.of());
  }

  /** Returns the last state, given the version of the empty store that the race began with. */
  static Set<Quad> check(long start, Collection<Event> events) {
    Timeline timeline = new Timeline(start);
    only(Wrote.class, events)
        .collect(groupingBy(Wrote::version, TreeMap::new, toList()))
        .forEach(timeline::commit);
    only(Saw.class, events).sorted(Comparator.comparing(Saw::version)).forEach(timeline::check);
    return timeline.latest();
  }

  private void commit(long version, List<Wrote> together) {
    for (Wrote commit : together) {
      if (version <= Math.max(commit.known(), states.firstKey())) {
        throw anomaly(
            "A commit out of order: it began after version " + commit.known() + " was known",
            Stream.of(commit));
      }
    }
    Optional<Set<Quad>> after = inSomeOrder(latest(), together);
    if (after.isEmpty()) {
      throw unserializable(together);
    }
    commits.addAll(together);
    states.put(version, after.get());
  }

  private static Optional<Set<Quad>> inSomeOrder(Set<Quad> state, List<Wrote> left) {
    if (left.isEmpty()) {
      return Optional.of(state);
    }
    return left.stream()
        .filter(first -> misread(first, state).isEmpty())
        .flatMap(
            first ->
                inSomeOrder(
                    after(first, state),
                    left.stream().filter(other -> !other.equals(first)).toList())
                    .stream())
        .findFirst();
  }

  private AssertionError unserializable(List<Wrote> together) {
    if (together.size() > 1) {
      return anomaly("Commits of one version that fit no serial order", together.stream());
    }
    Wrote update = together.get(0);
    Set<Quad> misread = misread(update, latest());
    boolean overwrites =
        misread.stream()
            .anyMatch(
                quad ->
                    update.added().stream()
                        .anyMatch(
                            own ->
                                own.subject().equals(quad.subject())
                                    && own.predicate().equals(quad.predicate())));
    return anomaly(
        overwrites
            ? "A lost update: the last of these replaced a value that it had not seen"
            : "Write skew: the last of these relied on quads that had changed",
        Stream.concat(lastToTouch(misread, update.version()), Stream.of(update)));
  }

  private void check(Saw snapshot) {
    long version = snapshot.version();
    if (version < Math.max(snapshot.known(), states.firstKey())) {
      throw anomaly(
          "A stale snapshot: it has version %s, but was opened after version %s was known"
              .formatted(version, snapshot.known()),
          commits.stream().filter(commit -> commit.version() == snapshot.known()));
    }
    Set<Quad> wrong =
        difference(requireNonNull(states.floorEntry(version)).getValue(), snapshot.quads());
    if (!wrong.isEmpty()) {
      String kind =
          states.entrySet().stream()
              .filter(state -> state.getValue().equals(snapshot.quads()))
              .map(Map.Entry::getKey)
              .map(
                  other ->
                      (other < version ? "A stale" : "A late")
                          + " snapshot, with the quads of version "
                          + other)
              .findFirst()
              .orElse("A torn snapshot, with the quads of no version");
      throw anomaly(
          "%s: at version %s it is wrong about %s".formatted(kind, version, wrong),
          lastToTouch(wrong, version));
    }
  }

  /** For each quad, the last commit up to the version that touched it, or else the first after. */
  private Stream<Wrote> lastToTouch(Set<Quad> quads, long version) {
    return quads.stream()
        .flatMap(
            quad ->
                commits.stream()
                    .filter(
                        commit -> commit.added().contains(quad) || commit.removed().contains(quad))
                    .reduce((earlier, later) -> later.version() <= version ? later : earlier)
                    .stream())
        .distinct()
        .sorted(Comparator.comparing(Wrote::version));
  }

  private Set<Quad> latest() {
    return states.lastEntry().getValue();
  }

  private static Set<Quad> misread(Wrote commit, Set<Quad> state) {
    return difference(
        state.stream().filter(quad -> commit.subjects().contains(quad.subject())).collect(toSet()),
        commit.read());
  }

  private static Set<Quad> after(Wrote commit, Set<Quad> state) {
    Set<Quad> after = new LinkedHashSet<>(state);
    commit.removed().forEach(after::remove);
    after.addAll(commit.added());
    return after;
  }

  /** The quads that are in just one of the two. */
  private static Set<Quad> difference(Set<Quad> one, Set<Quad> other) {
    return Stream.concat(one.stream(), other.stream())
        .filter(quad -> one.contains(quad) != other.contains(quad))
        .collect(toSet());
  }

  private static <T> Stream<T> only(Class<T> kind, Collection<Event> events) {
    return events.stream().filter(kind::isInstance).map(kind::cast);
  }

  private static AssertionError anomaly(String what, Stream<Wrote> witnesses) {
    return new AssertionError(what + witnesses.map(commit -> "\n  " + commit).collect(joining()));
  }
}
