package io.quadrille.kv.internal.rocksdb;

import io.quadrille.QuadrilleException;
import io.quadrille.StorageException;
import io.quadrille.UnknownOutcomeException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.rocksdb.RocksDBException;
import org.rocksdb.Status;

/** Puts RocksDB's failures in our terms. */
final class Failures {
  /** RocksDB has no code for a sync that failed, on POSIX systems or on Windows. */
  private static final Pattern SYNC =
      Pattern.compile("(?i)while (fdatasync|fsync|fcntl)|FlushFileBuffers");

  private Failures() {}

  static StorageException of(String action, Path store, Exception cause) {
    String reason = cause instanceof RocksDBException rocks ? explain(rocks) : cause.toString();
    return new StorageException(
        "Cannot " + action + " the store in " + store + ": " + reason, cause);
  }

  /** A commit that was written whole and not synced may yet be found by the next opening. */
  static QuadrilleException ofCommit(Path store, RocksDBException cause) {
    if (SYNC.matcher(String.valueOf(cause.getMessage())).find()) {
      return new UnknownOutcomeException(
          "Cannot sync the store in %s; reopen it to see whether it has the commit: %s"
              .formatted(store, explain(cause)),
          cause);
    }
    return of("write", store, cause);
  }

  static String explain(RocksDBException failure) {
    String reason = String.valueOf(failure.getMessage());
    Status status = failure.getStatus();
    if (status != null && status.getSubCode() == Status.SubCode.NoSpace) {
      return "the disk is full (" + reason + ")";
    }
    if (status != null && status.getCode() == Status.Code.Corruption) {
      return "it is damaged (" + reason + ")";
    }
    return reason;
  }
}
