package io.quadrille.backend.sql;

import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.Term;
import io.quadrille.backend.sql.internal.table.NodeValue;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.TermCodec;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The film workload in plain JDBC, on a store's tables, as a careful programmer would write it. */
final class HandWritten implements AutoCloseable {
  private static final int BATCH_ROWS = 1000;

  private static final String FILMS_OF_X =
      """
      from #quads x
      join #quads xr on xr.object_hash = x.subject_hash and xr.predicate_hash = :actor
      join #quads f on f.object_hash = xr.subject_hash and f.predicate_hash = :starring
      """;
  private static final String NAMED_X = " where x.predicate_hash = :name and x.object_hash = ?";
  private static final String FILM_NAMES =
      """
      join #quads t on t.subject_hash = f.subject_hash and t.predicate_hash = :name
      join #nodes n on n.hash = t.object_hash
      """;
  private static final String ROLES =
      """
      join #quads r on r.subject_hash = f.subject_hash and r.predicate_hash = :starring
      join #quads a on a.subject_hash = r.object_hash and a.predicate_hash = :actor
      join #quads an on an.subject_hash = a.object_hash and an.predicate_hash = :name
      """;

  static final String FILMS = "select n.term " + FILMS_OF_X + FILM_NAMES + NAMED_X;
  static final String BOTH =
      "select n.term " + FILMS_OF_X + ROLES + FILM_NAMES + NAMED_X + " and an.object_hash = ?";
  static final String CO_STARS =
      "select n.term from (select distinct an.object_hash "
          + (FILMS_OF_X + ROLES + NAMED_X)
          + ") names join #nodes n on n.hash = names.object_hash";
  static final String JOIN =
      """
      select dn.term, an.term from #quads d
      join #quads r on r.subject_hash = d.subject_hash and r.predicate_hash = :starring
      join #quads a on a.subject_hash = r.object_hash and a.predicate_hash = :actor
      join #nodes dn on dn.hash = d.object_hash
      join #nodes an on an.hash = a.object_hash
      where d.predicate_hash = :director
      """;

  private final StoreConfig store;
  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  /** Connects with the driver's settings for batches and for statements that are run often. */
  HandWritten(StoreConfig store) throws SQLException {
    this.store = store;
    StoreConfig tuned =
        switch (store.scheme()) {
          case "jdbc:postgresql" -> store.withOption("reWriteBatchedInserts", "true");
          case "jdbc:mysql" ->
              store
                  .withOption("rewriteBatchedStatements", "true")
                  .withOption("useServerPrepStmts", "true");
          default ->
              store
                  .withOption("cache_size", "-32768")
                  .withOption("jdbc.get_generated_keys", "false");
        };
    this.connection = Database.dataSource(tuned).getConnection();
  }

  /** The rows of both tables, each in the order in which the quads first need them. */
  record Rows(List<Object[]> nodes, List<Object[]> quads) {
    static Rows of(Set<Quad> all) {
      Map<Term, Long> refs = new LinkedHashMap<>();
      List<Object[]> quads = new ArrayList<>();
      for (Quad quad : all) {
        Object[] row = {null, null, null, new byte[0], 1L, System.currentTimeMillis()};
        for (int i = 0; i < quad.terms().size(); i++) {
          row[i] = TermCodec.hash(quad.terms().get(i));
          refs.merge(quad.terms().get(i), 1L, Long::sum);
        }
        quads.add(row);
      }
      List<Object[]> nodes = new ArrayList<>();
      refs.forEach((term, n) -> nodes.add(NodeValue.row(Hash.of(term), n, TermCodec.encode(term))));
      return new Rows(nodes, quads);
    }
  }

  void insert(Rows rows) throws SQLException {
    connection.setAutoCommit(false);
    insert("nodes", rows.nodes());
    insert("quads", rows.quads());
    connection.setAutoCommit(true);
  }

  /** Runs a query, decodes its terms, and returns the number of rows. */
  long query(String sql, Term... arguments) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(withConstants(sql));
      prepared.put(sql, statement);
    }
    for (int i = 0; i < arguments.length; i++) {
      statement.setBytes(i + 1, TermCodec.hash(arguments[i]));
    }
    List<Term> terms = new ArrayList<>();
    try (ResultSet rows = statement.executeQuery()) {
      int width = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        for (int column = 1; column <= width; column++) {
          byte[] bytes = rows.getBytes(column);
          terms.add(TermCodec.decode(bytes, 0, bytes.length));
        }
      }
      return terms.size() / width;
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private void insert(String table, List<Object[]> rows) throws SQLException {
    String marks = String.join(", ", Collections.nCopies(rows.get(0).length, "?"));
    String sql = "insert into " + Database.prefix(store) + table + " values (" + marks + ")";
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < rows.get(row).length; column++) {
          statement.setObject(column + 1, rows.get(row)[column]);
        }
        statement.addBatch();
        if ((row + 1) % BATCH_ROWS == 0 || row + 1 == rows.size()) {
          statement.executeBatch();
        }
      }
    }
  }

  private String withConstants(String sql) {
    return sql.replace("#", Database.prefix(store))
        .replace(":name", constant(Films.NAME))
        .replace(":actor", constant(Films.ACTOR))
        .replace(":starring", constant(Films.STARRING))
        .replace(":director", constant(Films.DIRECTOR));
  }

  private String constant(Term term) {
    return (store.scheme().equals("jdbc:postgresql") ? "'\\x" : "x'") + Hash.of(term) + "'";
  }
}
