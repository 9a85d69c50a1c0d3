package io.quadrille.kv.internal.spill;

import java.nio.file.Path;

/**
 * What one write may use.
 *
 * @param directory where temporary files go; it is made when first needed
 * @param bufferBytes the heap that each buffer may take; a write holds up to {@link #BUFFERS}
 * @param pageBytes the size to which stored entries are filled
 * @param checkpoint called now and then during long work; throws if the write is to stop
 */
public record Workspace(Path directory, int bufferBytes, int pageBytes, Runnable checkpoint) {
  public static final int BUFFERS = 8;
}
