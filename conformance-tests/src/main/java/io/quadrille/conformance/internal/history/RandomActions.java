package io.quadrille.conformance.internal.history;

import static io.quadrille.Vocabulary.SYSTEM_LABEL;
import static io.quadrille.conformance.internal.data.Notation.terms;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.conformance.internal.data.Graphs;
import io.quadrille.conformance.internal.data.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws actions whose quads come from one pool, so that they often meet. */
public final class RandomActions {
  private final Random random;
  private final Supplier<Quad> quads;
  private final int largestLoad;

  private RandomActions(Random random, Supplier<Quad> quads, int largestLoad) {
    this.random = random;
    this.quads = quads;
    this.largestLoad = largestLoad;
  }

  /** On two to four terms in any position, now and then with the system label. */
  public static RandomActions onAFewTerms(Random random) {
    List<Term> terms = terms("a b _:a 1").subList(0, 2 + random.nextInt(3));
    Supplier<Quad> quads =
        () -> {
          Quad quad = Graphs.anyQuad(random, terms);
          return random.nextInt(10) > 0
              ? quad
              : Quad.of(quad.subject(), quad.predicate(), quad.object(), SYSTEM_LABEL);
        };
    return new RandomActions(random, quads, 20);
  }

  public static RandomActions on(Random random, List<Quad> pool) {
    return new RandomActions(random, () -> Graphs.pick(random, pool), pool.size());
  }

  /** So many actions, with snapshots opened between them. */
  public List<Action> history(int length, Supplier<Action> next) {
    List<Action> actions = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      actions.add(next.get());
      if (random.nextInt(5) == 0) {
        actions.add(new Action.KeepSnapshot());
      }
    }
    return actions;
  }

  /** A transaction, an update or a load. */
  public Action change() {
    if (random.nextInt(8) == 0) {
      return new Action.Load(Stream.generate(quads).limit(random.nextInt(largestLoad)).toList());
    }
    Script script = Script.random(random, quads);
    return random.nextInt(3) == 0 ? new Action.Update(script) : new Action.Write(script);
  }

  public Action changeOrCompaction() {
    return random.nextInt(5) == 0 ? new Action.Compact() : change();
  }

  public Action overtakenUpdate() {
    return new Action.Overtaken(
        Graphs.pick(random, Shape.all()).patternOf(quads.get()), Script.random(random, quads));
  }
}
