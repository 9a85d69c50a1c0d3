package io.quadrille.benchmarks.report;

import io.quadrille.benchmarks.store.Contender;
import io.quadrille.benchmarks.trial.Answer;
import io.quadrille.benchmarks.trial.Figures;
import io.quadrille.benchmarks.trial.Line;
import io.quadrille.benchmarks.trial.Suite;
import io.quadrille.benchmarks.trial.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;

/** The figures of the trials that were run. */
public record Results(Map<Trial, Figures> trials) {
  /** Describes each line on which two contenders gave different rows. */
  public List<String> disagreements() {
    List<String> found = new ArrayList<>();
    for (Suite suite : Suite.values()) {
      for (Line line : Line.values()) {
        Map<Contender, Answer> answers = answers(suite, line);
        if (Set.copyOf(answers.values()).size() > 1) {
          found.add("On " + suite + ", the answers to \"" + line.title() + "\" differ: " + answers);
        }
      }
    }
    // The large stores have no peer, but every copy has the same films.
    List<Long> shared =
        Stream.of(
                rows(Suite.FILMS, Line.BOTH),
                rows(Suite.STREAMED_FEW, Line.BOTH_MEDIAN),
                rows(Suite.STREAMED_MANY, Line.BOTH_MEDIAN))
            .flatMap(rows -> rows.stream().boxed())
            .toList();
    if (Set.copyOf(shared).size() > 1) {
      found.add("The rows of \"both\" differ between stores of different sizes: " + shared);
    }
    return found;
  }

  /** The rows of a line, or the quads of a load. */
  OptionalLong rows(Suite suite, Line line) {
    return answers(suite, line).values().stream().mapToLong(Answer::rows).findFirst();
  }

  OptionalDouble value(Suite suite, Contender contender, Line line) {
    Figures figures = trials.get(new Trial(suite, contender));
    Double value = figures == null ? null : figures.values().get(line);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** How many times better one of ours is than the best peer of its kind, if both were run. */
  OptionalDouble lead(Suite suite, Contender ours, Line line) {
    return Stream.of(Contender.values())
        .filter(peer -> !peer.isOurs() && peer.isOnDisk() == ours.isOnDisk())
        .flatMapToDouble(
            peer -> {
              OptionalDouble own = value(suite, ours, line);
              OptionalDouble other = value(suite, peer, line);
              return (line.unit() == Line.Unit.PER_SECOND ? ratio(own, other) : ratio(other, own))
                  .stream();
            })
        .min();
  }

  /** The geometric mean of the leads on some lines, if there is one on each. */
  OptionalDouble meanLead(Suite suite, Contender ours, List<Line> lines) {
    double[] logarithms =
        lines.stream()
            .flatMapToDouble(line -> lead(suite, ours, line).stream())
            .map(Math::log)
            .toArray();
    return logarithms.length < lines.size()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.exp(Arrays.stream(logarithms).sum() / lines.size()));
  }

  static OptionalDouble ratio(OptionalDouble over, OptionalDouble under) {
    return over.isPresent() && under.isPresent()
        ? OptionalDouble.of(over.getAsDouble() / under.getAsDouble())
        : OptionalDouble.empty();
  }

  private Map<Contender, Answer> answers(Suite suite, Line line) {
    Map<Contender, Answer> answers = new EnumMap<>(Contender.class);
    trials.forEach(
        (trial, figures) -> {
          Answer answer = figures.answers().get(line);
          if (trial.suite() == suite && answer != null) {
            answers.put(trial.contender(), answer);
          }
        });
    return answers;
  }
}
