package io.quadrille.app.internal.http;

import io.quadrille.Cursor;
import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.app.internal.json.Json;
import io.quadrille.format.QuadFormat;
import io.quadrille.formats.QuadFiles;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Streams quads out of one snapshot. */
final class DownloadEndpoints {
  private final Reads reads;
  private final Formats formats;

  DownloadEndpoints(Reads reads, Formats formats) {
    this.reads = reads;
    this.formats = formats;
  }

  void read(Request request, Reply reply) throws IOException {
    Parameters parameters = request.parametersWithForm();
    QuadFormat format = formats.choose(parameters, request.acceptedType());
    if (format.serializer().isEmpty()) {
      throw Refusal.badRequest("The format " + format.name() + " cannot be written");
    }
    QuadFilter filter = new QuadFilter(parameters);
    Optional<Long> limit = parameters.number("limit").filter(most -> most > 0);
    Optional<String> iris = parameters.choice("iri", "short", "full");
    reads.download(
        request,
        reply,
        snapshot -> {
          limit.ifPresent(most -> reply.announceCut(filter.select(snapshot), most));
          UnaryOperator<Quad> respell = respelling(iris, snapshot);
          Consumer<String> losses = reply.lateHeader("Quadrille-Losses");
          try (Stream<Quad> quads = filter.select(snapshot).stream()) {
            Iterator<Quad> shown =
                quads.limit(limit.orElse(Long.MAX_VALUE)).map(respell).iterator();
            Reply.Content content = out -> write(shown, format, out, losses);
            if (request.acceptsGzip()) {
              reply.header("Content-Encoding", "gzip");
              content = gzipped(content);
            }
            reply.send(mediaType(format), content);
          }
        });
  }

  /** What {@code dump} writes. It is always gzip, whose checksum tells a whole file from a part. */
  void backup(Request request, Reply reply) throws IOException {
    reads.download(
        request,
        reply,
        snapshot -> {
          reply.header(
              "Content-Disposition",
              "attachment; filename=\"quadrille-%s.nq.gz\"".formatted(snapshot.version()));
          reply.send(
              "application/gzip",
              gzipped(out -> QuadFiles.write(snapshot.export().cursor(), out, formats.nquads())));
        });
  }

  private static UnaryOperator<Quad> respelling(Optional<String> iris, GraphView snapshot) {
    if (iris.isEmpty()) {
      return UnaryOperator.identity();
    }
    Namespaces namespaces = Namespaces.of(snapshot);
    return iris.get().equals("short") ? namespaces::shorten : namespaces::expand;
  }

  private static void write(
      Iterator<Quad> quads, QuadFormat format, OutputStream out, Consumer<String> lossHeader) {
    List<String> losses = new ArrayList<>();
    // The serializer's last flush would send the headers before its losses are known.
    QuadFiles.write(Cursor.of(quads), unflushed(out), format, losses::add);
    if (!losses.isEmpty()) {
      lossHeader.accept(Json.inAscii(losses));
    }
  }

  private static OutputStream unflushed(OutputStream out) {
    return new FilterOutputStream(out) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
      }

      @Override
      public void flush() {}
    };
  }

  private static String mediaType(QuadFormat format) {
    String type = format.mediaTypes().stream().findFirst().orElse("text/plain");
    return type.startsWith("text/") ? type + ";charset=utf-8" : type;
  }

  private static Reply.Content gzipped(Reply.Content content) {
    return out -> {
      FastGzip gzip = new FastGzip(out);
      try {
        content.writeTo(gzip);
        gzip.finish();
      } finally {
        gzip.release();
      }
    };
  }

  /** Unlike closing, releasing writes no ending, so a failed archive does not look whole. */
  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 8 << 10);
      def.setLevel(Deflater.BEST_SPEED);
    }

    void release() {
      def.end();
    }
  }
}
