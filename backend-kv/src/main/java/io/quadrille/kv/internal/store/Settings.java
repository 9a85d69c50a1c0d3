package io.quadrille.kv.internal.store;

import io.quadrille.AbortedException;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.spill.Workspace;
import java.nio.file.Path;

/**
 * Sizes that affect speed and memory, and not the stored format.
 *
 * @param cacheBytes the heap for hot terms
 * @param bufferBytes the heap for each of a write's buffers
 * @param pageBytes the size to which entries are filled
 * @param hashMask see {@link TermHash}
 */
public record Settings(long cacheBytes, int bufferBytes, int pageBytes, long hashMask) {
  /** With LMDB's ten bytes for each, six such entries fill a 4 KiB page exactly. */
  private static final int PAGE_BYTES = 670;

  private static final int MAX_BUFFER_BYTES = 1 << 28;

  public static Settings of(long cacheBytes, long writeBytes) {
    int bufferBytes = (int) Math.min(MAX_BUFFER_BYTES, writeBytes / Workspace.BUFFERS);
    return new Settings(cacheBytes, bufferBytes, PAGE_BYTES, TermHash.ALL_BITS);
  }

  /** For work on a store whose own directory may be full or read-only. An interrupt stops it. */
  Workspace temporaryWorkspace(Runnable checkpoint) {
    return new Workspace(
        Path.of(System.getProperty("java.io.tmpdir")),
        bufferBytes,
        pageBytes,
        () -> {
          AbortedException.throwIfInterrupted();
          checkpoint.run();
        });
  }
}
