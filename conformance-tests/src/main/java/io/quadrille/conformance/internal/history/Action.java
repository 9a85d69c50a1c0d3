package io.quadrille.conformance.internal.history;

import static io.quadrille.conformance.internal.harness.Shrinker.brief;
import static io.quadrille.conformance.internal.harness.Shrinker.cuts;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import java.util.List;
import java.util.stream.Stream;

/** One step of a {@link Sequence}. It makes sense on any state, so any other can be left out. */
public sealed interface Action {
  void runOn(Replay replay);

  /** The same action with something left out. */
  default Stream<Action> smaller() {
    return Stream.empty();
  }

  /** A commit at the SPI's level, of two lists that share no quad. */
  record Apply(List<Quad> additions, List<Quad> removals) implements Action {
    public Apply {
      additions = List.copyOf(additions);
      removals = List.copyOf(removals);
    }

    public static Apply adding(List<Quad> quads) {
      return new Apply(quads, List.of());
    }

    public static Apply removing(List<Quad> quads) {
      return new Apply(List.of(), quads);
    }

    @Override
    public void runOn(Replay replay) {
      replay.apply(additions, removals);
    }

    @Override
    public Stream<Action> smaller() {
      return Stream.concat(
          cuts(additions).map(fewer -> new Apply(fewer, removals)),
          cuts(removals).map(fewer -> new Apply(additions, fewer)));
    }

    @Override
    public String toString() {
      return "add " + brief(additions) + " and remove " + brief(removals);
    }
  }

  record Load(List<Quad> quads) implements Action {
    public Load {
      quads = List.copyOf(quads);
    }

    @Override
    public void runOn(Replay replay) {
      replay.load(quads);
    }

    @Override
    public Stream<Action> smaller() {
      return cuts(quads).map(Load::new);
    }

    @Override
    public String toString() {
      return "load " + brief(quads);
    }
  }

  record Write(Script script) implements Action {
    @Override
    public void runOn(Replay replay) {
      replay.write(script);
    }

    @Override
    public Stream<Action> smaller() {
      return script.smaller().map(Write::new);
    }

    @Override
    public String toString() {
      return "write " + script;
    }
  }

  record Update(Script script) implements Action {
    @Override
    public void runOn(Replay replay) {
      replay.update(script);
    }

    @Override
    public Stream<Action> smaller() {
      return Stream.concat(Stream.of(new Write(script)), script.smaller().map(Update::new));
    }

    @Override
    public String toString() {
      return "update " + script;
    }
  }

  /** An update that reads a pattern, while a rival commits between that read and its own commit. */
  record Overtaken(QuadPattern read, Script rival) implements Action {
    @Override
    public void runOn(Replay replay) {
      replay.overtaken(read, rival);
    }

    @Override
    public Stream<Action> smaller() {
      return rival.smaller().map(shorter -> new Overtaken(read, shorter));
    }

    @Override
    public String toString() {
      return "update that reads " + read + ", overtaken by a write " + rival;
    }
  }

  /** Opens a snapshot, which is read only after later steps. */
  record KeepSnapshot() implements Action {
    @Override
    public void runOn(Replay replay) {
      replay.keepSnapshot();
    }

    @Override
    public String toString() {
      return "open a snapshot, to read it later";
    }
  }

  record Compact() implements Action {
    @Override
    public void runOn(Replay replay) {
      replay.compact();
    }

    @Override
    public String toString() {
      return "compact with no retention";
    }
  }
}
