package io.quadrille.conformance.internal.history;

import static io.quadrille.conformance.internal.harness.Shrinker.cuts;
import static io.quadrille.conformance.internal.harness.Shrinker.with;
import static java.util.stream.Collectors.joining;

import io.quadrille.Quad;
import io.quadrille.conformance.internal.harness.Fixture;
import io.quadrille.conformance.internal.harness.Seeds;
import io.quadrille.conformance.internal.harness.Trial;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Actions on one thread, each checked against the model.
 *
 * @param lastCheck a further check of the store, given the quads that it must hold at the end
 */
public record Sequence(List<Action> actions, Consumer<List<Quad>> lastCheck) implements Trial {
  public Sequence(List<Action> actions) {
    this(actions, held -> {});
  }

  @Override
  public void run(Fixture fixture) {
    Replay replay = new Replay(fixture);
    for (int i = 0; i < actions.size(); i++) {
      Action action = actions.get(i);
      String step = "At step " + (i + 1) + ":";
      Seeds.inCase(() -> step, () -> action.runOn(replay));
    }
    Seeds.inCase(() -> "At the end:", () -> replay.finish(lastCheck));
  }

  @Override
  public Stream<Trial> smaller() {
    Stream<List<Action>> simpler =
        IntStream.range(0, actions.size())
            .boxed()
            .flatMap(i -> actions.get(i).smaller().map(action -> with(actions, i, action)));
    return Stream.concat(cuts(actions), simpler).map(fewer -> new Sequence(fewer, lastCheck));
  }

  @Override
  public String toString() {
    return actions.isEmpty()
        ? "  an empty store"
        : IntStream.range(0, actions.size())
            .mapToObj(i -> "  " + (i + 1) + ". " + actions.get(i))
            .collect(joining("\n"));
  }
}
