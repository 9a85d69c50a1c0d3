package io.quadrille.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.support.TermCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads and writes in memory, and checks on the way that every term's bytes are canonical. */
final class Reading {
  static final QuadFormat NQUADS = QuadFormat.named("nquads");
  static final ReadOptions LENIENT = ReadOptions.DEFAULT;
  static final ReadOptions STRICT = ReadOptions.DEFAULT.withStrictSyntax();

  private Reading() {}

  static List<Quad> read(String text) {
    return read(text, LENIENT);
  }

  static List<Quad> read(String text, ReadOptions options) {
    return read(text.getBytes(UTF_8), options);
  }

  static List<Quad> read(byte[] bytes, ReadOptions options) {
    // Naming the format spares each of many small reads the search for it.
    ReadOptions named = options.withFormat(options.format().orElse(NQUADS));
    return drain(QuadFiles.read(new ByteArrayInputStream(bytes), "data", named));
  }

  static SyntaxException failure(byte[] bytes, ReadOptions options) {
    return assertThrows(SyntaxException.class, () -> read(bytes, options));
  }

  static List<Quad> drain(QuadSource source) {
    try (source) {
      List<Quad> quads = new ArrayList<>();
      QuadBatch batch = new QuadBatch();
      while (source.next(batch)) {
        for (int i = 0; i < batch.size(); i++) {
          quads.add(batch.quad(i));
          assertCanonical(batch, i);
        }
      }
      return quads;
    }
  }

  static byte[] write(List<Quad> quads) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    QuadFiles.write(Cursor.of(quads.iterator()), out, NQUADS);
    return out.toByteArray();
  }

  static byte[] join(byte[]... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      out.writeBytes(part);
    }
    return out.toByteArray();
  }

  private static void assertCanonical(QuadBatch batch, int quad) {
    for (Position position : Position.ALL) {
      int from = batch.offset(quad, position);
      byte[] actual = Arrays.copyOfRange(batch.bytes(), from, from + batch.length(quad, position));
      if (actual.length > 0) {
        byte[] canonical = TermCodec.encode(batch.term(quad, position));
        assertThat(Arrays.mismatch(actual, canonical)).as("first uncanonical byte").isEqualTo(-1);
      }
    }
  }
}
