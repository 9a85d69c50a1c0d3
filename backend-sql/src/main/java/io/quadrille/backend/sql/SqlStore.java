package io.quadrille.backend.sql;

import io.quadrille.StoreConfig;
import io.quadrille.backend.sql.internal.connection.Connections;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.read.Reads;
import io.quadrille.backend.sql.internal.read.Sessions;
import io.quadrille.backend.sql.internal.read.Terms;
import io.quadrille.backend.sql.internal.write.SqlWriter;
import io.quadrille.backend.sql.internal.write.Turns;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.time.Duration;
import java.util.function.Consumer;

/** An open store: one connection for the writer, and a pool for snapshots. */
final class SqlStore implements QuadStore {
  private static final Capabilities CAPABILITIES =
      Capabilities.MINIMAL.durable().shared().withMaxTermBytes(8 << 20);

  private final Connections connections;
  private final Turns turns;
  private final Sessions sessions;
  private final QuadWriter writer;

  private SqlStore(Connections connections, Link reserved, Settings settings) {
    Reads reads = new Reads(new Terms(settings.cacheBytes()), settings.pushdown());
    this.connections = connections;
    this.turns = new Turns(connections, reserved);
    this.sessions =
        new Sessions(
            connections, reads, settings.readers(), settings.patience(), turns::latestVersion);
    this.writer = new SqlWriter(this, turns, reads);
  }

  /** Opens the store, and takes over the connections even if that fails. */
  static QuadStore open(Connections connections, Settings settings, StoreConfig.Mode mode) {
    Link link = null;
    try {
      link = connections.reserve();
      new Opening(link, connections.name(), mode).run();
      return new SqlStore(connections, link, settings);
    } catch (RuntimeException | Error failure) {
      if (link != null) {
        link.close();
      }
      connections.close();
      throw failure;
    }
  }

  @Override
  public Capabilities capabilities() {
    return CAPABILITIES;
  }

  @Override
  public Snapshot snapshot() {
    return sessions.snapshot();
  }

  @Override
  public QuadWriter writer() {
    return writer;
  }

  @Override
  public void verify(Consumer<String> problems) {
    sessions.verify(problems);
  }

  // The database knows the snapshots of every process, so there is nothing to retain by time.
  @Override
  public void compact(Duration retention) {
    turns.compact();
  }

  @Override
  public void close() {
    try (connections;
        sessions) {
      turns.close();
    }
  }
}
