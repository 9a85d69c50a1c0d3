package io.quadrille.backend.sql.internal.dialect;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quadrille.backend.sql.internal.table.Tables;
import org.jooq.QueryPart;
import org.jooq.impl.DSL;

/**
 * Builds each shape of statement once. Building and rendering take longer than a database needs for
 * a small query.
 */
public final class Statements {
  private static final int CACHED_CHARACTERS = 4 << 20;

  static {
    // Libraries never print, and jOOQ has no other switch for its banner.
    System.getProperties().putIfAbsent("org.jooq.no-logo", "true");
    System.getProperties().putIfAbsent("org.jooq.no-tips", "true");
  }

  /** A statement apart from its values. Equal shapes build the same statement. */
  public interface Shape {
    QueryPart build(Dialect dialect, Tables tables, Placeholders values);
  }

  private final Dialect dialect;
  private final Tables tables;
  private final Cache<Shape, Sql> rendered =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CACHED_CHARACTERS)
          .weigher((Shape shape, Sql sql) -> sql.text().length())
          .build();

  public Statements(Dialect dialect, Tables tables) {
    this.dialect = dialect;
    this.tables = tables;
  }

  public Dialect dialect() {
    return dialect;
  }

  public Tables tables() {
    return tables;
  }

  public Sql of(Shape shape) {
    return rendered.get(shape, key -> render(key.build(dialect, tables, new Placeholders())));
  }

  /** Renders a statement that is too rare to keep. */
  public Sql render(QueryPart statement) {
    return Placeholders.resolve(DSL.using(dialect.family()).renderInlined(statement));
  }
}
