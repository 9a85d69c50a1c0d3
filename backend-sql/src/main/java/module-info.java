/** A store in SQLite, PostgreSQL or MySQL. */
@SuppressWarnings("requires-automatic") // Two of the drivers have no module descriptor.
module io.quadrille.backend.sql {
  requires transitive io.quadrille;
  requires transitive java.sql;
  requires com.github.benmanes.caffeine;
  requires com.zaxxer.hikari;
  requires org.jooq;
  requires static mysql.connector.j;
  requires static org.checkerframework.checker.qual;
  requires static org.postgresql.jdbc;
  requires static org.xerial.sqlitejdbc;

  exports io.quadrille.backend.sql;

  provides io.quadrille.spi.Backend with
      io.quadrille.backend.sql.SqlBackend;
}
