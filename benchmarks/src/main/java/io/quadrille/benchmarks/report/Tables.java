package io.quadrille.benchmarks.report;

import io.quadrille.benchmarks.store.Contender;
import io.quadrille.benchmarks.trial.Line;
import io.quadrille.benchmarks.trial.Suite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All figures of a run, as Markdown. */
public final class Tables {
  private static final List<Contender> OURS =
      Stream.of(Contender.values()).filter(Contender::isOurs).toList();

  private final Results results;

  private Tables(Results results) {
    this.results = results;
  }

  public static String of(Results results) {
    Tables tables = new Tables(results);
    return Stream.of(
            tables.againstPeers("On disk", Contender.LMDB),
            tables.againstPeers("In memory", Contender.MEMORY),
            tables.sparql("SPARQL on disk", Contender.LMDB, Contender.RDF4J_LMDB),
            tables.sparql("SPARQL in memory", Contender.MEMORY, Contender.RDF4J_MEMORY),
            tables.growth(),
            tables.streamed())
        .map(Table::toString)
        .collect(Collectors.joining());
  }

  private Table againstPeers(String heading, Contender ours) {
    List<Contender> contenders =
        Stream.of(Contender.values()).filter(each -> each.isOnDisk() == ours.isOnDisk()).toList();
    List<String> columns = new ArrayList<>();
    contenders.forEach(contender -> columns.add(contender.title()));
    Collections.addAll(columns, ours.isOnDisk() ? "LMDB's lead" : "Lead", "Goal", "Rows");
    Table table = new Table(heading, columns);
    for (Comparison each : Comparison.ALL) {
      List<String> cells = new ArrayList<>();
      for (Contender contender : contenders) {
        cells.add(Table.cell(each.line(), results.value(each.suite(), contender, each.line())));
      }
      double goal = each.goal(ours);
      cells.add(Table.cell(results.lead(each.suite(), ours, each.line()), lead -> lead >= goal));
      table.add(
          each.title(),
          cells,
          Table.goal(goal),
          Table.cell(results.rows(each.suite(), each.line())));
    }
    List<String> mean = new ArrayList<>(Collections.nCopies(contenders.size(), ""));
    mean.add(
        Table.cell(
            results.meanLead(Suite.SOCIAL, ours, Comparison.SOCIAL_READS),
            lead -> lead >= Comparison.SOCIAL_GOAL));
    table.add("social reads, geometric mean", mean, Table.goal(Comparison.SOCIAL_GOAL), "");
    return table;
  }

  private Table sparql(String heading, Contender ours, Contender peer) {
    Table table = new Table(heading, List.of(ours.title(), peer.title(), "Lead", "Goal", "Rows"));
    for (Comparison each : Comparison.SPARQL) {
      Line line = each.line();
      double goal = each.goal(ours);
      table.add(
          line.title(),
          List.of(
              Table.cell(line, results.value(each.suite(), ours, line)),
              Table.cell(line, results.value(each.suite(), peer, line)),
              Table.cell(results.lead(each.suite(), ours, line), lead -> lead >= goal)),
          Table.goal(goal),
          Table.cell(results.rows(each.suite(), line)));
    }
    return table;
  }

  private Table growth() {
    Table table =
        new Table(
            "Growth",
            Stream.concat(OURS.stream().map(Contender::title), Stream.of("Goal")).toList());
    for (Line line : List.of(Line.LOAD, Line.SIZE)) {
      table.add(
          line.title() + ", over that at 1 copy",
          ratios(line, Suite.ONE_COPY, line, ratio -> ratio <= 12),
          "at most 12×");
    }
    addShortQuery(table, Line.FILMS, Line.FIRST_COPY_FILMS);
    addShortQuery(table, Line.BOTH, Line.FIRST_COPY_BOTH);
    addShortQuery(table, Line.CO_STARS, Line.FIRST_COPY_CO_STARS);
    table.add(
        "queries of two readers, over those of one",
        ratios(Line.TWO_READERS, Suite.FILMS, Line.ONE_READER, ratio -> ratio >= 1.7),
        "at least 1.7×");
    table.add(
        "cost per quad of a tenth more, over that of the first load",
        ratios(Line.LOAD_RATE, Suite.FILMS, Line.GROWTH_RATE, ratio -> ratio <= 3),
        "at most 3×");
    return table;
  }

  private void addShortQuery(Table table, Line spread, Line same) {
    table.add(
        spread.title() + ", over the same queries at 1 copy",
        ratios(same, Suite.ONE_COPY, same, ratio -> ratio <= 1.5),
        "at most 1.5×");
    table.add(
        spread.title() + " spread over all copies, likewise",
        ratios(spread, Suite.ONE_COPY, same, ratio -> ratio <= 1.5),
        "at most 1.5×");
  }

  /** For each of ours, a figure on the films over another figure. */
  private List<String> ratios(Line over, Suite suite, Line under, DoublePredicate meetsGoal) {
    return OURS.stream()
        .map(
            ours ->
                Results.ratio(
                    results.value(Suite.FILMS, ours, over), results.value(suite, ours, under)))
        .map(ratio -> Table.cell(ratio, meetsGoal))
        .toList();
  }

  private Table streamed() {
    List<String> columns = new ArrayList<>();
    for (Suite suite : List.of(Suite.STREAMED_FEW, Suite.STREAMED_MANY)) {
      columns.add(Table.cell(results.rows(suite, Line.LOAD)) + " quads");
    }
    Collections.addAll(columns, "Ratio", "Goal");
    Table table = new Table("A large store on LMDB", columns);
    for (Line line :
        List.of(Line.LOAD, Line.LOAD_RATE, Line.SIZE, Line.BOTH_MEDIAN, Line.BOTH_99TH)) {
      OptionalDouble few = results.value(Suite.STREAMED_FEW, Contender.LMDB, line);
      OptionalDouble many = results.value(Suite.STREAMED_MANY, Contender.LMDB, line);
      boolean hasGoal = line == Line.BOTH_MEDIAN;
      table.add(
          line.title(),
          List.of(
              Table.cell(line, few),
              Table.cell(line, many),
              Table.cell(Results.ratio(many, few), ratio -> !hasGoal || ratio <= 2)),
          hasGoal ? "at most 2×" : "");
    }
    return table;
  }
}
