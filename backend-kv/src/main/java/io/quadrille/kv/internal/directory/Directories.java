package io.quadrille.kv.internal.directory;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.stream.Stream;

/** Operations on a directory as a whole. */
public final class Directories {
  private Directories() {}

  /** The names in a directory, in order. */
  public static List<String> names(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }

  /** Makes a directory's entries durable. Windows has no way to, and journals them anyway. */
  public static void sync(Path directory) throws IOException {
    if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
        channel.force(true);
      }
    }
  }

  /** Removes a file or a directory tree, as far as the system lets it. It follows no link. */
  public static void remove(Path path) {
    File[] files = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
    if (files != null) {
      Stream.of(files).map(File::toPath).forEach(Directories::remove);
    }
    path.toFile().delete();
  }

  /** Gives a file the owner, group and permissions of another, where files have those. */
  public static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes wanted = Files.readAttributes(from, PosixFileAttributes.class);
      PosixFileAttributes given = view.readAttributes();
      if (!given.owner().equals(wanted.owner()) || !given.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
        view.setOwner(wanted.owner());
      }
      view.setPermissions(wanted.permissions());
    }
  }
}
