package io.quadrille.formats;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;

/** A file that is written under another name, and takes its place once it is whole and on disk. */
final class PendingFile implements Closeable {
  private static final System.Logger LOG = System.getLogger(QuadFiles.class.getName());

  private final Path target;
  private final Path draft;
  private final OutputStream stream;

  private PendingFile(Path target, Path draft, OutputStream stream) {
    this.target = target;
    this.draft = draft;
    this.stream = stream;
  }

  static PendingFile replacing(Path file) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      // A pipe or a device has no content to protect, and must not be replaced.
      return new PendingFile(file, file, Files.newOutputStream(file, WRITE));
    }
    if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    Path draft = target.resolveSibling("quadrille-" + UUID.randomUUID() + ".part");
    PendingFile pending =
        new PendingFile(target, draft, Files.newOutputStream(draft, CREATE_NEW, WRITE));
    if (exists) {
      pending.inheritPermissions();
    }
    return pending;
  }

  /** Where the content goes. Close it before the commit. */
  OutputStream stream() {
    return stream;
  }

  void commit() throws IOException {
    if (draft.equals(target)) {
      return;
    }
    try (FileChannel content = FileChannel.open(draft, WRITE)) {
      content.force(true);
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel directory = FileChannel.open(target.resolveSibling("."), READ)) {
      directory.force(true);
    } catch (IOException e) {
      LOG.log(System.Logger.Level.DEBUG, "Not every platform can sync a directory", e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      stream.close();
    } finally {
      if (!draft.equals(target)) {
        Files.deleteIfExists(draft);
      }
    }
  }

  private void inheritPermissions() throws IOException {
    if (Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      try {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      } catch (IOException e) {
        close();
        throw e;
      }
    }
  }
}
