package io.quadrille.conformance.internal.oracle;

import static io.quadrille.Vocabulary.SYSTEM_LABEL;
import static io.quadrille.Wildcard.ANY;
import static io.quadrille.Wildcard.NO_LABEL;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Transaction;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.data.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A transaction as data.
 *
 * @param strictAdds whether it calls {@code failOnDuplicate}
 * @param strictRemoves whether it calls {@code failOnMissing}
 */
public record Script(
    List<Change> changes, boolean strictAdds, boolean strictRemoves, OptionalLong demandedVersion) {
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
  public static Script random(Random random, Supplier<Quad> quads, long version) {
    List<Kind> kinds = new ArrayList<>(List.of(Kind.values()));
    kinds.addAll(Collections.nCopies(8, Kind.ADD));
    kinds.addAll(Collections.nCopies(3, Kind.REMOVE));
    List<Change> changes = new ArrayList<>();
    for (int i = random.nextInt(12); i > 0; i--) {
      boolean again = !changes.isEmpty() && random.nextInt(3) == 0;
      Quad quad = again ? Graphs.pick(random, changes).quad() : quads.get();
      changes.add(new Change(Graphs.pick(random, kinds), quad, Graphs.pick(random, Shape.all())));
    }
    OptionalLong demanded =
        random.nextInt(6) == 0
            ? OptionalLong.of(version + random.nextInt(2))
            : OptionalLong.empty();
    return new Script(changes, random.nextInt(5) == 0, random.nextInt(8) == 0, demanded);
  }

  /** Lists the changes in a real transaction. */
  public void runOn(Transaction transaction) {
    demandedVersion.ifPresent(transaction::demandVersion);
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
  public Optional<Set<Quad>> outcome(Set<Quad> before, long version) {
    Set<Quad> quads = new LinkedHashSet<>(before);
    boolean refused = demandedVersion.orElse(version) != version;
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

  public static boolean isVisible(Quad quad) {
    return !SYSTEM_LABEL.equals(quad.label());
  }
}
