package io.quadrille.kv.internal.rocksdb;

import io.quadrille.StorageException;
import io.quadrille.kv.internal.directory.Directories;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The numbered RocksDB databases in a store's data directory. The highest is the store: each is
 * renamed into place whole, and a directory cannot be renamed over another.
 */
final class Generations {
  private static final Pattern NUMBER = Pattern.compile("[1-9][0-9]{0,17}");

  private Generations() {}

  static Path first(Path data) {
    return data.resolve("1");
  }

  static Path after(Path generation) {
    return generation.resolveSibling(Long.toString(number(generation) + 1));
  }

  static Path latest(Path data) throws IOException {
    return all(data).stream()
        .max(Comparator.comparingLong(Generations::number))
        .orElseThrow(
            () -> new StorageException("The store is damaged: " + data + " holds no database"));
  }

  static List<Path> all(Path data) throws IOException {
    return Directories.names(data).stream()
        .filter(NUMBER.asMatchPredicate())
        .map(data::resolve)
        .toList();
  }

  private static long number(Path generation) {
    return Long.parseLong(String.valueOf(generation.getFileName()));
  }
}
