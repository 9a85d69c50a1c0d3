/**
 * What a storage backend implements.
 *
 * <p>A {@link io.quadrille.spi.Backend} opens a {@link io.quadrille.spi.QuadStore}, which is read
 * through {@link io.quadrille.spi.Snapshot}s and changed through a {@link
 * io.quadrille.spi.QuadWriter}. The methods without a default are the simple level, and make a
 * complete backend. Every default is correct, only slow; {@link io.quadrille.spi.IdReader} is the
 * fast level, and a {@link io.quadrille.spi.JoiningReader} also takes whole joins.
 *
 * <p>The engine does the following above the SPI, so a backend does not: ordering and netting a
 * transaction, removal by pattern, conflict checks, refusing oversized terms and writes to a
 * read-only store, and hiding the system label. A backend reports its own failures as {@link
 * io.quadrille.StorageException}.
 */
@NullMarked
package io.quadrille.spi;

import org.jspecify.annotations.NullMarked;
