package io.quadrille.spi.support;

import io.quadrille.StorageException;
import java.io.IOException;

/** Tells the failure of a temporary file from that of a store, which may be sound. */
public final class TemporaryFiles {
  private TemporaryFiles() {}

  /** The failure to throw when a temporary file in this place cannot be used. */
  public static StorageException failure(String place, IOException cause) {
    return new StorageException(
        "Cannot use a temporary file in " + place + ": " + cause.getMessage(), new Mark(cause));
  }

  /** Throws the failure if a temporary file caused it. */
  public static void rethrowIfToBlame(StorageException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Mark) {
        throw failure;
      }
    }
  }

  private static final class Mark extends IOException {
    private static final long serialVersionUID = 1;

    Mark(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }
}
