package io.quadrille.benchmarks.trial;

import io.quadrille.benchmarks.data.Arguments;
import io.quadrille.benchmarks.data.Question;
import io.quadrille.benchmarks.store.Rows;
import io.quadrille.benchmarks.store.Store;
import java.util.List;
import java.util.function.BiConsumer;

/** One line's query, once for each of its arguments. Every contender is timed on whole rounds. */
record Round(Line line, List<Arguments> arguments, BiConsumer<Arguments, Rows> query) {
  static Round of(Line line, Store store, Question question, List<Arguments> arguments) {
    return new Round(line, arguments, (each, rows) -> store.ask(question, each, rows));
  }

  /** Reads every result, and returns a number that depends on all of them. */
  long run() {
    Lengths lengths = new Lengths();
    for (Arguments each : arguments) {
      query.accept(each, lengths);
    }
    return lengths.sum;
  }

  long runOnce(int index) {
    Lengths lengths = new Lengths();
    query.accept(arguments.get(index), lengths);
    return lengths.sum;
  }

  Answer answer() {
    Answer.Digester digester = new Answer.Digester();
    for (Arguments each : arguments) {
      digester.nextQuery();
      query.accept(each, digester);
    }
    Answer answer = digester.answer();
    return line == Line.LIMIT ? new Answer(answer.rows(), 0) : answer;
  }

  private static final class Lengths implements Rows {
    private long sum;

    @Override
    public void term(String text) {
      sum += text.length();
    }

    @Override
    public void endRow() {}
  }
}
