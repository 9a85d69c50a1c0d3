package io.quadrille.conformance.internal.history;

import static io.quadrille.Vocabulary.SYSTEM_LABEL;
import static io.quadrille.Wildcard.ANY;
import static io.quadrille.Wildcard.NO_LABEL;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Transaction;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.data.Shape;
import io.quadrille.conformance.internal.harness.Shrinker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A transaction as data.
 *
 * @param strictAdds whether it calls {@code failOnDuplicate}
 * @param strictRemoves whether it calls {@code failOnMissing}
 */
public record Script(
    List<Change> changes, boolean strictAdds, boolean strictRemoves, Demand demand) {
  /** The version that it demands, relative to the store's so that it holds wherever it runs. */
  enum Demand {
    NONE,
    CURRENT,
    NEXT
  }

  /** The ways to change a store. Each takes what it needs from one quad. */
  enum Kind {
    ADD,
    REMOVE,
    SET,
    REMOVE_MATCHING,
    REMOVE_NODE
  }

  record Change(Kind kind, Quad quad, Shape shape) {
    @Override
    public String toString() {
      return kind
          + " "
          + switch (kind) {
            case ADD, REMOVE, SET -> quad;
            case REMOVE_MATCHING -> shape.patternOf(quad);
            case REMOVE_NODE -> quad.subject();
          };
    }
  }

  /** Changes to so few quads that they often meet each other, and those that are held. */
  static Script random(Random random, Supplier<Quad> quads) {
    List<Kind> kinds = new ArrayList<>(List.of(Kind.values()));
    kinds.addAll(Collections.nCopies(8, Kind.ADD));
    kinds.addAll(Collections.nCopies(3, Kind.REMOVE));
    List<Change> changes = new ArrayList<>();
    for (int i = random.nextInt(12); i > 0; i--) {
      boolean again = !changes.isEmpty() && random.nextInt(3) == 0;
      Quad quad = again ? Graphs.pick(random, changes).quad() : quads.get();
      changes.add(new Change(Graphs.pick(random, kinds), quad, Graphs.pick(random, Shape.all())));
    }
    Demand demanded =
        random.nextInt(6) == 0
            ? Graphs.pick(random, List.of(Demand.CURRENT, Demand.NEXT))
            : Demand.NONE;
    return new Script(changes, random.nextInt(5) == 0, random.nextInt(8) == 0, demanded);
  }

  /** Lists the changes in a real transaction, on a store at this version. */
  void runOn(Transaction transaction, long version) {
    if (demand != Demand.NONE) {
      transaction.demandVersion(demand == Demand.CURRENT ? version : version + 1);
    }
    if (strictAdds) {
      transaction.failOnDuplicate();
    }
    for (Change change : changes) {
      Quad quad = change.quad();
      switch (change.kind()) {
        case ADD -> transaction.add(quad);
        case REMOVE -> transaction.remove(quad);
        case SET -> transaction.set(quad.subject(), quad.predicate(), quad.object());
        case REMOVE_MATCHING -> transaction.removeMatching(change.shape().patternOf(quad));
        case REMOVE_NODE -> transaction.removeNode(quad.subject());
      }
    }
    // Last, since strictness covers the whole transaction wherever it is asked for.
    if (strictRemoves) {
      transaction.failOnMissing();
    }
  }

  /** The quads after the changes, one by one; empty if the transaction must be refused. */
  Optional<Set<Quad>> outcome(Set<Quad> before) {
    Set<Quad> quads = new LinkedHashSet<>(before);
    boolean refused = demand == Demand.NEXT;
    for (Change change : changes) {
      Quad quad = change.quad();
      switch (change.kind()) {
        case ADD -> refused |= !quads.add(quad) && strictAdds;
        case REMOVE -> refused |= !quads.remove(quad) && strictRemoves;
        case SET -> {
          quads.removeIf(QuadPattern.of(quad.subject(), quad.predicate(), ANY, NO_LABEL)::matches);
          quads.add(Quad.of(quad.subject(), quad.predicate(), quad.object()));
        }
        case REMOVE_MATCHING -> {
          QuadPattern pattern = change.shape().patternOf(quad);
          quads.removeIf(
              held -> pattern.matches(held) && (pattern.label() != ANY || isVisible(held)));
        }
        case REMOVE_NODE ->
            quads.removeIf(held -> held.terms().contains(quad.subject()) && isVisible(held));
      }
    }
    return refused ? Optional.empty() : Optional.of(quads);
  }

  Stream<Script> smaller() {
    Stream<Script> plainer =
        Stream.of(
            new Script(changes, false, strictRemoves, demand),
            new Script(changes, strictAdds, false, demand),
            new Script(changes, strictAdds, strictRemoves, Demand.NONE));
    return Stream.concat(
        plainer.filter(script -> !script.equals(this)),
        Shrinker.cuts(changes).map(fewer -> new Script(fewer, strictAdds, strictRemoves, demand)));
  }

  @Override
  public String toString() {
    return changes
        + (strictAdds ? ", failing on a duplicate" : "")
        + (strictRemoves ? ", failing on a missing quad" : "")
        + (demand == Demand.NONE ? "" : ", demanding the " + demand + " version");
  }

  static boolean isVisible(Quad quad) {
    return !SYSTEM_LABEL.equals(quad.label());
  }
}
