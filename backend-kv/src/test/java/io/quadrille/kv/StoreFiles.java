package io.quadrille.kv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Looks at a store's files from outside. */
final class StoreFiles {
  private StoreFiles() {}

  /** Every file below a directory, by its relative name. */
  static Map<String, ByteBuffer> contents(Path directory) {
    Map<String, ByteBuffer> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(
            directory.relativize(file).toString(), ByteBuffer.wrap(Files.readAllBytes(file)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return contents;
  }

  /** Copies RocksDB's files. Of an idle open store, this is what a crash would leave. */
  static void copyData(Path store, Path target) throws IOException {
    Path data = store.resolve("data.rocksdb");
    for (Map.Entry<String, ByteBuffer> file : contents(data).entrySet()) {
      Path copy = target.resolve("data.rocksdb").resolve(file.getKey());
      Files.createDirectories(copy.getParent());
      Files.write(copy, file.getValue().array());
    }
  }
}
