package io.quadrille.app.internal.http;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.AbortedException;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.QuadFiles;
import io.quadrille.spi.QuadSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** A real server on loopback, over a store in memory. */
@Timeout(60)
abstract class ServerFixture {
  static final String JSON = "application/json";

  static final String STALLED_POST =
      "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99\r\n\r\n<a> <p> <x> .\n";

  final WatchedStore store = new WatchedStore();
  final Graph graph = Graph.of(store);
  final ServerSettings settings = ServerSettings.onFreeLoopbackPort();
  private Server server;

  /** Started at first use, so that a test can change the settings. */
  synchronized Server server() {
    if (server == null) {
      server = Server.start(graph, settings);
    }
    return server;
  }

  Client http() {
    return new Client(server().uri());
  }

  /** The test's own time limit ends a wait in vain. */
  void awaitRequests(int count) {
    while (server().requests() != count) {
      AbortedException.throwIfInterrupted();
      Thread.onSpinWait();
    }
  }

  void hold(String nquads) {
    graph.write(transaction -> parse(nquads.getBytes(UTF_8), "nquads").forEach(transaction::add));
  }

  void holdNumbered(int count, String text) {
    graph.write(
        transaction ->
            IntStream.range(0, count)
                .forEach(i -> transaction.add(Quad.of(iri("s" + i), iri("p"), literal(text)))));
  }

  List<String> stored() {
    return graph.quads(QuadPattern.ALL).stream().map(Quad::toString).sorted().toList();
  }

  static List<Quad> parse(byte[] bytes, String format) {
    List<Quad> quads = new ArrayList<>();
    ReadOptions options = ReadOptions.DEFAULT.withFormat(QuadFormat.named(format));
    try (QuadSource source = QuadFiles.read(new ByteArrayInputStream(bytes), "test", options)) {
      source.forEach(quads::add);
    }
    return quads;
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** A form with one file. Its boundary is {@code cut}. */
  static byte[] multipart(String field, byte[] file) {
    ByteArrayOutputStream form = new ByteArrayOutputStream();
    String head = "--cut\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"a.nq\"\r\n\r\n";
    form.writeBytes(head.formatted(field).getBytes(UTF_8));
    form.writeBytes(file);
    form.writeBytes("\r\n--cut--\r\n".getBytes(UTF_8));
    return form.toByteArray();
  }

  @AfterEach
  void stopWithNothingLeftOpen() throws InterruptedException {
    try (graph) {
      if (server != null) {
        assertThat(server.stop()).isZero();
      }
      store.awaitOpenSnapshots(0);
    }
  }
}
