package io.quadrille.kv.internal.lmdb;

import io.quadrille.kv.internal.engine.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Empty key spaces in {@code java.io.tmpdir}, for work that outgrows the heap. */
public final class TemporaryUpdate {
  private TemporaryUpdate() {}

  /** Runs the work on an update that is then discarded. */
  public static <T> T run(long maxBytes, Function<Update, T> work) throws IOException {
    Path directory = Files.createTempDirectory("quadrille");
    try (Environment environment = new Environment(directory, maxBytes).createPrivate(directory);
        Update update = environment.update()) {
      return work.apply(update);
    } finally {
      Files.deleteIfExists(directory.resolve(Environment.DATA));
      Files.delete(directory);
    }
  }
}
