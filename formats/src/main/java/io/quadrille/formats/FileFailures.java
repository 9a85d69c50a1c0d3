package io.quadrille.formats;

import io.quadrille.StorageException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Words for I/O failures, since the JDK's message is often no more than a path. */
final class FileFailures {
  private FileFailures() {}

  static StorageException reading(String name, IOException cause) {
    return new StorageException("Cannot read " + name + ": " + reason(cause), cause);
  }

  static StorageException writing(String name, IOException cause) {
    return new StorageException("Cannot write " + name + ": " + reason(cause), cause);
  }

  private static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException inFile ? inFile.getReason() : failure.getMessage();
    return Objects.requireNonNullElseGet(reason, failure::toString);
  }
}
