package io.quadrille.backend.sql;

import io.quadrille.ConfigurationException;
import io.quadrille.StorageException;
import io.quadrille.StoreConfig;
import io.quadrille.backend.sql.internal.connection.Caller;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.dialect.Dialect;
import io.quadrille.backend.sql.internal.dialect.Failure;
import io.quadrille.backend.sql.internal.dialect.Sql;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.backend.sql.internal.table.Meta;
import io.quadrille.backend.sql.internal.table.Tables;
import io.quadrille.spi.support.Backoff;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jooq.Condition;
import org.jooq.QueryPart;
import org.jooq.Table;
import org.jooq.impl.DSL;

/**
 * Finds out what a database holds, and creates a missing store.
 *
 * <p>Creating takes no lock, and on MySQL is not atomic. So each step may be repeated, the meta
 * table comes first and marks the others as ours, and its row comes last and marks them as
 * complete. A client that loses a race starts again.
 */
final class Opening {
  private final Link link;
  private final String name;
  private final StoreConfig.Mode mode;
  private final Statements statements;
  private final Dialect dialect;
  private final Tables tables;
  private final Caller caller = Caller.patient();

  Opening(Link link, String name, StoreConfig.Mode mode) {
    this.link = link;
    this.name = name;
    this.mode = mode;
    this.statements = link.statements();
    this.dialect = statements.dialect();
    this.tables = statements.tables();
  }

  /** Leaves the link in no transaction. */
  void run() {
    Backoff backoff = new Backoff();
    while (true) {
      try {
        attempt();
        link.rollback();
        return;
      } catch (StorageException failure) {
        if (link.failure().filter(Failure::isRace).isEmpty() || !link.rollback()) {
          throw failure;
        }
        backoff.pauseOrThrow(failure);
      }
    }
  }

  private void attempt() {
    boolean exists = storeExists();
    if (mode == StoreConfig.Mode.READ_ONLY) {
      if (!exists) {
        throw new ConfigurationException("There is no store at " + name);
      }
      return;
    }
    if (exists && mode == StoreConfig.Mode.CREATE) {
      throw alreadyThere();
    }
    link.rollback();
    link.call(caller, dialect::allowSnapshots);
    if (!exists) {
      create();
    }
  }

  private boolean storeExists() {
    List<String> present = list(dialect.tableNames(), row -> row.getString(1));
    if (!present.contains(tables.meta().getName())) {
      for (Table<?> table : List.of(tables.nodes(), tables.quads())) {
        if (present.contains(table.getName())) {
          throw foreign(table);
        }
      }
      return false;
    }
    // Later formats may change anything but this table's name and this column.
    if (!columnsOf(tables.meta()).contains(Tables.QUADRILLE_FORMAT.getName())) {
      throw foreign(tables.meta());
    }
    List<Integer> formats = formats();
    formats.forEach(Meta::checkFormat);
    return !formats.isEmpty();
  }

  private void create() {
    link.executeAll(caller, dialect.createTables(tables));
    // One statement, so that it sees the row of any client that has written nodes.
    Condition hasNodes = DSL.exists(DSL.selectOne().from(tables.nodes()));
    Condition hasMeta = DSL.exists(DSL.selectOne().from(tables.meta()));
    if (!list(DSL.selectOne().where(hasNodes.andNot(hasMeta)), row -> true).isEmpty()) {
      throw new ConfigurationException(name + " is damaged: it has nodes, and meta has no row");
    }
    if (formats().isEmpty()) {
      QueryPart insert =
          DSL.insertInto(tables.meta())
              .set(Tables.ID, (Object) 1)
              .set(Tables.QUADRILLE_FORMAT, (Object) Tables.FORMAT)
              .set(Tables.HORIZON, (Object) 0)
              .set(Tables.QUAD_COUNT, (Object) 0)
              .set(Tables.NODE_COUNT, (Object) 0);
      link.executeAll(caller, List.of(insert));
    } else if (mode == StoreConfig.Mode.CREATE) {
      throw alreadyThere();
    }
    link.commit();
  }

  private List<Integer> formats() {
    return list(DSL.select(Tables.QUADRILLE_FORMAT).from(tables.meta()), row -> row.getInt(1));
  }

  private List<String> columnsOf(Table<?> table) {
    Sql noRows = statements.render(DSL.selectFrom(table).where(DSL.falseCondition()));
    List<String> names = new ArrayList<>();
    link.call(
        caller,
        connection -> {
          try (Statement statement = connection.createStatement();
              ResultSet empty = statement.executeQuery(noRows.text())) {
            ResultSetMetaData columns = empty.getMetaData();
            for (int i = 1; i <= columns.getColumnCount(); i++) {
              names.add(columns.getColumnName(i));
            }
          }
        });
    return names;
  }

  private <T> List<T> list(QueryPart query, Link.RowReader<T> reader) {
    return link.list(caller, statements.render(query), List.of(), reader);
  }

  private ConfigurationException alreadyThere() {
    return new ConfigurationException("There is already a store at " + name);
  }

  private ConfigurationException foreign(Table<?> table) {
    return new ConfigurationException(
        "%s has a table \"%s\" that is not part of a Quadrille store, and was left untouched. Set the option prefix to keep a store beside it. If Cayley wrote it, move its data with cayley dump"
            .formatted(name, table.getName()));
  }
}
