package io.quadrille.backend.sql;

import io.quadrille.StoreConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A real database server on loopback, from Maven artifacts, with one user and one database. */
abstract class Server implements AutoCloseable {
  static final String USER = "quadrille";
  static final String PASSWORD = "correct-horse-battery";

  final int port = freePort();
  final Path directory;

  Server() throws IOException {
    directory = Files.createTempDirectory("quadrille-server");
  }

  abstract String scheme();

  /** Starts the server, the first time or again on the same port and data. */
  abstract void start() throws Exception;

  /** Stops the server, which ends its connections. Harmless if it is not running. */
  abstract void stop() throws Exception;

  final StoreConfig config() {
    return StoreConfig.of(scheme(), "//127.0.0.1:" + port + "/quadrille")
        .withOption("user", USER)
        .withOption("password", PASSWORD);
  }

  @Override
  public final void close() {
    try {
      stop();
      deleteTree(directory);
    } catch (Exception e) {
      throw new IllegalStateException("The server in " + directory + " did not stop", e);
    }
  }

  static void deleteTree(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
