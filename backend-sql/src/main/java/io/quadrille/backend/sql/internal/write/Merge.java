package io.quadrille.backend.sql.internal.write;

import io.quadrille.Commit;
import io.quadrille.Stats;
import io.quadrille.StorageException;
import io.quadrille.backend.sql.internal.connection.HashStream;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.KeyLookup;
import io.quadrille.backend.sql.internal.dialect.Placeholders;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.NodeValue;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.HashedChanges;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jooq.Field;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * Writes staged changes into the tables, within a transaction that has locked the meta row. No
 * other writer can come between a look-up here and the change that follows from it.
 */
final class Merge {
  /** From this many quads, building an index once is quicker than keeping it up. */
  private static final int QUADS_WORTH_REINDEXING = 50_000;

  private static final byte[] UNUSED_TERM = {0};

  private record UpdateMeta() implements Statements.Shape {
    @Override
    public QueryPart build(Dialect dialect, Tables tables, Placeholders values) {
      Map<Field<?>, Field<?>> counts = new LinkedHashMap<>();
      for (Field<?> column : List.of(Tables.QUAD_COUNT, Tables.NODE_COUNT, Tables.HORIZON)) {
        counts.put(column, values.next());
      }
      return DSL.update(tables.meta()).set(counts);
    }
  }

  private final Lookups lookups;
  private final HashedChanges staged;
  private final Stats before;
  private long added;
  private long removed;
  private long nodes;

  Merge(Lookups lookups, HashedChanges staged, Stats before) {
    this.lookups = lookups;
    this.staged = staged;
    this.before = before;
    this.nodes = before.nodes();
  }

  /** Makes the changes, and leaves committing them to the caller. */
  Commit run() {
    try (RefChanges refs = new RefChanges()) {
      removeQuads(refs);
      addQuads(refs);
      moveCounts(refs);
    }
    if (added + removed == 0) {
      return new Commit(before.version(), 0, 0);
    }
    long version = before.version() + 1;
    Link link = lookups.link();
    link.execute(
        lookups.caller(),
        link.statements().of(new UpdateMeta()),
        List.of(before.quads() + added - removed, nodes, version));
    return new Commit(version, added, removed);
  }

  private void removeQuads(RefChanges refs) {
    staged.forEachRemoval(
        KeyLookup.MAX_KEYS,
        quads -> {
          List<List<Hash>> present = stored(quads);
          lookups.delete(KeyLookup.DELETE_QUADS, present);
          refs.count(present, -1);
          removed += present.size();
        });
  }

  private void addQuads(RefChanges refs) {
    Link link = lookups.link();
    Dialect dialect = link.statements().dialect();
    Tables tables = link.statements().tables();
    boolean mostlyNew =
        staged.additionCount() >= Math.max(QUADS_WORTH_REINDEXING, 2 * before.quads());
    List<QueryPart> drops = mostlyNew ? dialect.dropIndexes(tables) : List.of();
    link.executeAll(lookups.caller(), drops);

    Inserts inserts = new Inserts(lookups, Inserts.Target.QUADS);
    Long version = before.version() + 1;
    Long now = System.currentTimeMillis();
    staged.forEachAddition(
        KeyLookup.MAX_KEYS,
        quads -> {
          quads.removeAll(new HashSet<>(stored(quads)));
          for (List<Hash> quad : quads) {
            inserts.add(
                quad.get(0).bytes(),
                quad.get(1).bytes(),
                quad.get(2).bytes(),
                quad.get(3).bytes(),
                version,
                now);
          }
          refs.count(quads, 1);
          added += quads.size();
        });
    inserts.flush();

    if (!drops.isEmpty()) {
      link.executeAll(lookups.caller(), dialect.createTables(tables));
    }
  }

  private List<List<Hash>> stored(List<List<Hash>> quads) {
    return before.quads() == 0
        ? List.of()
        : lookups.find(
            KeyLookup.QUADS, quads, row -> List.of(HashStream.readRow(row, Position.ALL.size())));
  }

  private void moveCounts(RefChanges refs) {
    Function<Hash, byte[]> terms = staged.termsInOrder();
    Inserts fresh = new Inserts(lookups, Inserts.Target.NEW_NODES);
    Inserts known = new Inserts(lookups, Inserts.Target.KNOWN_NODES);
    refs.forEachBatch(
        KeyLookup.MAX_KEYS,
        moves -> {
          Map<Hash, Long> counts =
              before.nodes() == 0
                  ? Map.of()
                  : lookups.refs(moves.stream().map(RefChanges.Move::node).toList());
          List<Hash> unused = new ArrayList<>();
          for (RefChanges.Move move : moves) {
            Hash node = move.node();
            long count = counts.getOrDefault(node, 0L) + move.by();
            if (count < 0) {
              throw new StorageException(
                  "The store is damaged: the node " + node + " has more quads than references");
            } else if (count == 0) {
              unused.add(node);
            } else if (counts.containsKey(node)) {
              // The row exists, so its term is not sent again.
              known.add(node.bytes(), move.by(), UNUSED_TERM);
            } else {
              fresh.add(NodeValue.row(node, count, terms.apply(node)));
              nodes++;
            }
          }
          lookups.delete(KeyLookup.DELETE_NODES, Lookups.keysOf(unused));
          nodes -= unused.size();
        });
    fresh.flush();
    known.flush();
  }
}
