package io.quadrille.backend.sql.internal.read;

import static java.util.Objects.requireNonNull;

import io.quadrille.backend.sql.internal.connection.HashStream;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.Placeholders;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.HashNumbering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * The quads that fit a batch of probes. A batch is one statement, with a list of its distinct keys;
 * a single probe is read in pages.
 */
final class Scan implements IdCursor {
  private static final int END = -1;

  private record Batch(Access access, List<Position> varying, int listSize)
      implements Statements.Shape {
    @Override
    public QueryPart build(Dialect dialect, Tables tables, Placeholders values) {
      return DSL.select(Access.columns(access.read()))
          .from(dialect.quadsBy(tables, access.index()))
          .where(access.fixedPositions(values))
          .and(dialect.among(Access.columns(varying), listSize, values));
    }
  }

  private final SqlReader reader;
  private final HashNumbering numbering;
  private final Access access;
  private final List<Position> varying;
  private final Supplier<List<Hash[]>> pages;
  private final @Nullable HashStream stream;

  /** Equal probes are chained: the last that has each key, and for each the one before it. */
  private final Map<List<Hash>, Integer> lastWithKey = new HashMap<>();

  private final int[] previousEqual;
  private final long[] quad = new long[Position.ALL.size()];
  private Iterator<Hash[]> page = Collections.emptyIterator();

  /** The next probe that is owed {@link #quad}. */
  private int probe = END;

  Scan(SqlReader reader, Probes probes) {
    this.reader = reader;
    this.numbering = reader.numbering();
    this.access = Access.of(probes);
    this.varying = access.read().stream().filter(probes::varies).toList();
    this.previousEqual = new int[probes.size()];
    for (int i = 0; i < probes.size(); i++) {
      List<Hash> key = new ArrayList<>(varying.size());
      for (Position position : varying) {
        key.add(numbering.hash(probes.id(position, i)));
      }
      previousEqual[i] = Objects.requireNonNullElse(lastWithKey.put(key, i), END);
    }
    List<Hash> fixed = new ArrayList<>();
    for (Position position : access.fixed()) {
      quad[position.index()] = probes.id(position, 0);
      fixed.add(numbering.hash(quad[position.index()]));
    }
    this.stream = varying.isEmpty() ? null : openBatch(fixed);
    this.pages =
        stream == null ? Pages.ofQuads(reader.lookups(), access, fixed)::next : stream::nextPage;
  }

  @Override
  public boolean next(IdRows rows) {
    reader.check();
    rows.clear();
    while (!rows.isFull() && (probe != END || advance(rows))) {
      rows.add(probe, quad[0], quad[1], quad[2], quad[3]);
      probe = previousEqual[probe];
    }
    return rows.size() > 0;
  }

  @Override
  public void close() {
    if (stream != null) {
      reader.closeStream(stream);
    }
  }

  private HashStream openBatch(List<Hash> fixed) {
    Dialect dialect = reader.statements().dialect();
    List<Object> values = new ArrayList<>();
    fixed.forEach(hash -> values.add(hash.bytes()));
    dialect.bindAmong(List.copyOf(lastWithKey.keySet()), values);
    Batch batch = new Batch(access, varying, dialect.listSize(lastWithKey.size()));
    return reader.stream(reader.statements().of(batch), values, access.read().size());
  }

  /** Moves to the next quad. A further page is fetched only for a batch that has no row yet. */
  private boolean advance(IdRows rows) {
    if (!page.hasNext() && rows.size() == 0) {
      page = pages.get().iterator();
    }
    if (!page.hasNext()) {
      return false;
    }
    Hash[] row = page.next();
    List<Hash> key = new ArrayList<>(varying.size());
    for (int column = 0; column < row.length; column++) {
      Position position = access.read().get(column);
      quad[position.index()] = numbering.id(row[column]);
      if (varying.contains(position)) {
        key.add(row[column]);
      }
    }
    probe = requireNonNull(lastWithKey.get(key), "a row that no probe asked for");
    return true;
  }
}
