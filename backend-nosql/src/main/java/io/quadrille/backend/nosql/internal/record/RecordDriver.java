package io.quadrille.backend.nosql.internal.record;

import io.quadrille.AbortedException;

/**
 * One store's collections in a database. All of them are thread-safe.
 *
 * <p>A write that returns is durable, and every read that starts later sees it. A write that throws
 * may still take effect, for any of its records and at any later time. Failures are a {@link
 * StorageException}, or an {@link AbortedException} on an interrupt.
 *
 * @param name where the store is, without any password
 * @param release frees the connection, if it is the driver's own
 */
public record RecordDriver(
    String name, Meta meta, Log log, Quads quads, Nodes nodes, History history, Runnable release)
    implements AutoCloseable {
  /** The most keys or records that a caller passes at once. None passes an empty batch. */
  public static final int BATCH = 1024;

  @Override
  public void close() {
    release.run();
  }
}
