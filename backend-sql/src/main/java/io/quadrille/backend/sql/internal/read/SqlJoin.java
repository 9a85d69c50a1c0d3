package io.quadrille.backend.sql.internal.read;

import io.quadrille.backend.sql.internal.connection.HashStream;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.KeyLookup;
import io.quadrille.backend.sql.internal.dialect.Sql;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.JoinCursor;
import io.quadrille.spi.JoinOffer;
import io.quadrille.spi.Position;
import io.quadrille.spi.PushedJoin;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.HashNumbering;
import io.quadrille.spi.support.TermCodec;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A join that runs as one statement. The database chooses the order of its patterns. */
final class SqlJoin implements PushedJoin {
  /** Planning more takes a database longer than the engine needs to run them hop by hop. */
  private static final int MAX_TABLES = 12;

  /** Below every driver's limit on bound values. */
  private static final int MAX_VALUES = 30_000;

  private static final int MAX_CHECKS = 100;

  private final SqlReader reader;
  private final List<JoinShape.Source> sources = new ArrayList<>();
  private final List<JoinShape.Tested> checks = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();
  private final List<JoinOffer.Test> undone = new ArrayList<>();

  /** The list that each variable has been given, which its other places need not repeat. */
  private final Map<Integer, List<Long>> restricted = new HashMap<>();

  private @Nullable Sql opened;

  private SqlJoin(SqlReader reader) {
    this.reader = reader;
  }

  static Optional<PushedJoin> take(SqlReader reader, JoinOffer offer) {
    // Of a cross product, the engine fetches each part once; the database would send every pair.
    if (offer.patterns().size() > MAX_TABLES || !isConnected(offer.patterns())) {
      return Optional.empty();
    }
    SqlJoin join = new SqlJoin(reader);
    offer.patterns().forEach(join::add);
    offer.tests().forEach(join::add);
    // Where only a filter of the engine's narrows a join, it had better run before the join.
    boolean filtersLate =
        !join.undone.isEmpty() && offer.patterns().size() > 1 && !namesANode(offer.patterns());
    return filtersLate || join.values.size() > MAX_VALUES ? Optional.empty() : Optional.of(join);
  }

  @Override
  public List<JoinOffer.Test> undone() {
    return Collections.unmodifiableList(undone);
  }

  @Override
  public JoinCursor open(List<Integer> variables, OptionalLong limit) {
    reader.check();
    Sql sql = statement(variables, limit);
    opened = sql;
    return variables.isEmpty() ? new Counted(sql) : new Rows(sql, variables.size());
  }

  @Override
  public String describe() {
    return (opened != null ? opened : statement(List.of(), OptionalLong.empty())).text();
  }

  private Sql statement(List<Integer> variables, OptionalLong limit) {
    return reader.statements().of(new JoinShape(sources, checks, List.copyOf(variables), limit));
  }

  private void add(JoinOffer.Pattern pattern) {
    List<JoinShape.Place> places = new ArrayList<>();
    for (JoinOffer.Place place : pattern.places()) {
      places.add(new JoinShape.Place(place.variable(), bindList(place)));
    }
    List<Long> labels = pattern.places().get(Position.LABEL.index()).ids();
    boolean labelled =
        pattern.needsLabel() || (!labels.isEmpty() && !labels.contains(IdReader.NONE));
    pattern.excludedLabel().ifPresent(label -> values.add(reader.numbering().hash(label).bytes()));
    sources.add(new JoinShape.Source(places, labelled, pattern.excludedLabel().isPresent()));
  }

  /** Adds the values of a place's list, and returns its size. */
  private int bindList(JoinOffer.Place place) {
    List<Long> ids = place.ids();
    if (ids.isEmpty()
        || (place.variable().isPresent()
            && ids.equals(restricted.put(place.variable().getAsInt(), ids)))) {
      return 0;
    }
    List<List<Hash>> keys = new ArrayList<>(ids.size());
    for (long id : ids) {
      keys.add(List.of(reader.numbering().hash(id)));
    }
    Dialect dialect = reader.statements().dialect();
    dialect.bindAmong(keys, values);
    return dialect.listSize(keys.size());
  }

  private void add(JoinOffer.Test test) {
    FilterChecks translated = FilterChecks.of(test.filter());
    boolean fits =
        checks.size() < MAX_CHECKS && sources.size() + testedBeside(test.variable()) < MAX_TABLES;
    if (fits) {
      translated
          .checks()
          .forEach(check -> checks.add(new JoinShape.Tested(test.variable(), check)));
      values.addAll(translated.values());
    }
    if (!fits || !translated.isExact()) {
      undone.add(test);
    }
  }

  private static boolean isConnected(List<JoinOffer.Pattern> patterns) {
    List<BitSet> parts = new ArrayList<>();
    for (JoinOffer.Pattern pattern : patterns) {
      BitSet part = new BitSet();
      pattern.places().forEach(place -> place.variable().ifPresent(part::set));
      List<BitSet> touched = parts.stream().filter(part::intersects).toList();
      parts.removeAll(touched);
      touched.forEach(part::or);
      parts.add(part);
    }
    return parts.size() == 1;
  }

  private static boolean namesANode(List<JoinOffer.Pattern> patterns) {
    return patterns.stream()
        .flatMap(
            pattern ->
                Stream.of(Position.SUBJECT, Position.OBJECT)
                    .map(end -> pattern.places().get(end.index())))
        .anyMatch(place -> !place.ids().isEmpty());
  }

  private long testedBeside(int variable) {
    return checks.stream()
        .map(JoinShape.Tested::variable)
        .filter(other -> other != variable)
        .distinct()
        .count();
  }

  private final class Rows implements JoinCursor {
    private final HashStream stream;
    private final int width;
    private final int termColumns;

    Rows(Sql sql, int width) {
      this.stream = reader.stream(sql, values, width);
      this.width = width;
      this.termColumns = JoinShape.carriesTerms(reader.statements().dialect()) ? width : 0;
    }

    @Override
    public int next(long[][] columns) {
      reader.carried().clear();
      List<Hash[]> page = stream.nextPage(this::read);
      HashNumbering numbering = reader.numbering();
      for (int row = 0; row < page.size(); row++) {
        Hash[] hashes = page.get(row);
        for (int column = 0; column < hashes.length; column++) {
          columns[column][row] = numbering.id(hashes[column]);
        }
      }
      return page.size();
    }

    @Override
    public void close() {
      reader.closeStream(stream);
    }

    private Hash[] read(ResultSet row) throws SQLException {
      Hash[] hashes = HashStream.readRow(row, width);
      for (int column = 0; column < termColumns; column++) {
        if (hashes[column].isTerm() && !reader.carried().containsKey(hashes[column])) {
          byte[] term = row.getBytes(width + column + 1);
          if (term != null && term.length <= KeyLookup.SHORT_TERM_BYTES) {
            reader.carried().put(hashes[column], TermCodec.decode(term, 0, term.length));
          }
        }
      }
      return hashes;
    }
  }

  /** Rows without columns, of which the database sends only the number. */
  private final class Counted implements JoinCursor {
    private long remaining;

    Counted(Sql sql) {
      Lookups lookups = reader.lookups();
      remaining = lookups.link().list(lookups.caller(), sql, values, row -> row.getLong(1)).get(0);
    }

    @Override
    public int next(long[][] columns) {
      reader.check();
      int rows = (int) Math.min(remaining, IdRows.CAPACITY);
      remaining -= rows;
      return rows;
    }

    @Override
    public void close() {}
  }
}
