/**
 * The engine on RocksDB.
 *
 * <p>All key spaces share one column family, so that one batch or one ingestion commits them
 * together. An update collects its {@code Changes} aside, and RocksDB sees none until it commits.
 *
 * <p>Each object that owns native memory uses it only under its own monitor, after checking that it
 * is open. An instance ends its views before it closes, and a view its seekers. So no misuse and no
 * race above this package can reach freed memory.
 */
@NullMarked
package io.quadrille.kv.internal.rocksdb;

import org.jspecify.annotations.NullMarked;
