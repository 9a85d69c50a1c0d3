package io.quadrille.backend.sql.internal.read;

import io.quadrille.Stats;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.table.NodeValue;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.IndexOrder;
import io.quadrille.spi.support.Messages;
import io.quadrille.spi.support.TermCodec;
import java.sql.ResultSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * Checks one state of the tables. The nodes and all four indexes are sorted by a hash, so one sweep
 * through them side by side counts each node's references in constant memory.
 */
final class Consistency {
  private static final Comparator<Hash> AS_STORED =
      Comparator.comparing(Hash::bytes, Arrays::compareUnsigned);

  private final Lookups lookups;
  private final Link link;
  private final Tables tables;
  private final Stats stats;
  private final Consumer<String> problems;

  Consistency(Lookups lookups, Stats stats, Consumer<String> problems) {
    this.lookups = lookups;
    this.link = lookups.link();
    this.tables = link.statements().tables();
    this.stats = stats;
    this.problems = problems;
  }

  void check() {
    for (QueryPart check : link.statements().dialect().integrityChecks()) {
      query(check, row -> row.getString(1)).stream()
          .flatMap(String::lines)
          .filter(line -> !line.equals("ok"))
          .forEach(line -> problems.accept("The database reports: " + line));
    }
    if (hasIndexes()) {
      List<IndexSweep> indexes =
          Stream.of(IndexOrder.values()).map(order -> new IndexSweep(lookups, order)).toList();
      checkTotal("nodes", stats.nodes(), sweep(indexes));
      checkTotal("quads", stats.quads(), indexes.get(0).all.count());
      indexes.forEach(index -> checkIndex(index, indexes.get(0)));
      checkHorizons();
    }
  }

  private boolean hasIndexes() {
    Set<String> names = new HashSet<>();
    link.call(
        lookups.caller(),
        connection -> {
          try (ResultSet columns =
              connection
                  .getMetaData()
                  .getIndexInfo(
                      connection.getCatalog(),
                      connection.getSchema(),
                      tables.quads().getName(),
                      /* unique= */ false,
                      /* approximate= */ true)) {
            while (columns.next()) {
              names.add(columns.getString("INDEX_NAME"));
            }
          }
        });
    List<String> missing =
        Tables.SECONDARY_INDEXES.stream()
            .map(this::indexName)
            .filter(name -> !names.contains(name))
            .toList();
    missing.forEach(name -> problems.accept("The index " + name + " is missing"));
    return missing.isEmpty();
  }

  /** Returns the number of nodes. */
  private long sweep(List<IndexSweep> indexes) {
    long count = 0;
    try (NodeRows nodes = new NodeRows(lookups)) {
      for (; nodes.hasNext(); count++) {
        NodeRows.Row node = nodes.next();
        passMissing(indexes, Optional.of(node.hash()));
        checkNode(node, pass(indexes, node.hash()));
      }
    }
    passMissing(indexes, Optional.empty());
    return count;
  }

  /** Reports the hashes that the indexes have before the next node's. */
  private void passMissing(List<IndexSweep> indexes, Optional<Hash> nextNode) {
    while (true) {
      Optional<Hash> missing =
          indexes.stream()
              .map(IndexSweep::leading)
              .filter(Objects::nonNull)
              .min(AS_STORED)
              .filter(least -> nextNode.isEmpty() || AS_STORED.compare(least, nextNode.get()) < 0);
      if (missing.isEmpty()) {
        return;
      }
      long uses = pass(indexes, missing.get());
      problems.accept("The node " + missing.get() + " is missing, and has " + uses + " references");
    }
  }

  private static long pass(List<IndexSweep> indexes, Hash hash) {
    return indexes.stream().mapToLong(index -> index.pass(hash)).sum();
  }

  private void checkNode(NodeRows.Row node, long uses) {
    Term term;
    try {
      term = TermCodec.decode(node.term(), 0, node.term().length);
    } catch (StorageException notATerm) {
      problems.accept("The bytes of the node " + node.hash() + " are not those of a term");
      return;
    }
    if (!Hash.of(term).equals(node.hash())) {
      report(term, "is stored under another term's hash, " + node.hash());
    } else if (!node.values().equals(NodeValue.of(node.term()).typedColumns())) {
      report(term, "has typed columns that are not its value's");
    }
    if (uses == 0) {
      report(term, "is in no quad");
    } else if (uses != node.refs()) {
      report(term, "counts " + node.refs() + " references, not " + uses);
    }
  }

  private void report(Term term, String problem) {
    problems.accept("The node " + Messages.abbreviate(term) + " " + problem);
  }

  private void checkIndex(IndexSweep index, IndexSweep primary) {
    IndexSweep.Tally expected = index.order == IndexOrder.LSPO ? primary.labelled : primary.all;
    if (!index.all.equals(expected)) {
      problems.accept(
          "The index %s, with %s quads, differs from the primary key, with %s"
              .formatted(indexName(index.order), index.all.count(), expected.count()));
    }
  }

  private void checkTotal(String noun, long claimed, long actual) {
    if (claimed != actual) {
      problems.accept(
          "The table %s counts %s %s, not %s"
              .formatted(tables.meta().getName(), claimed, noun, actual));
    }
  }

  private void checkHorizons() {
    QueryPart newest = DSL.select(DSL.max(Tables.HORIZON)).from(tables.quads());
    long horizon = query(newest, row -> row.getLong(1)).get(0);
    if (horizon > stats.version()) {
      problems.accept(
          "A quad was added by version " + horizon + ", but the store is at " + stats.version());
    }
  }

  private String indexName(IndexOrder order) {
    return String.valueOf(tables.index(order).last());
  }

  private <T> List<T> query(QueryPart statement, Link.RowReader<T> reader) {
    return link.list(lookups.caller(), link.statements().render(statement), List.of(), reader);
  }
}
