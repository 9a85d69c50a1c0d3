package io.quadrille.formats;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.formats.Reading.LENIENT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.AbortedException;
import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.QuadSink;
import io.quadrille.formats.internal.text.BlockInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the readers and writers all promise about their streams. */
class EveryFormatTest {
  private static final String READABLE = "io.quadrille.formats.Format#readable";
  private static final List<Quad> QUADS =
      IntStream.range(0, 5000)
          .mapToObj(i -> Quad.of(iri("s" + i), iri("name"), literal("é😀" + i)))
          .toList();

  static Stream<String> writable() {
    return QuadFormat.installed().stream().map(QuadFormat::name);
  }

  static Stream<String> textual() {
    return Format.readable().filter(name -> !QuadFormat.named(name).isBinary());
  }

  @ParameterizedTest
  @MethodSource(READABLE)
  void aDocumentMayBeFarLongerThanTheLineLimit(String name) {
    Format format = Format.named(name).with(LENIENT.withMaxLineBytes(1000));
    assertThat(format.read(format.write(QUADS))).isEqualTo(QUADS);
  }

  @ParameterizedTest
  @MethodSource(READABLE)
  void aTermOverTheLimitIsRefusedBeforeItIsReadWhole(String name) {
    Format format =
        Format.named(name).with(LENIENT.withMaxLineBytes(1000).withBadLineHandler(line -> {}));
    for (int length : new int[] {1001, 1 << 20}) {
      byte[] document =
          format.write(List.of(Quad.of(iri("a"), iri("name"), literal("x".repeat(length)))));
      ByteArrayInputStream in = new ByteArrayInputStream(document);
      assertThatThrownBy(() -> format.read(in))
          .isInstanceOf(SyntaxException.class)
          .hasMessageEndingWith("is longer than the limit of 1000 bytes");
      assertThat(document.length - in.available()).isLessThan(200_000);
    }
  }

  @ParameterizedTest
  @MethodSource(READABLE)
  void whatTheStreamThrowsPassesUnchanged(String name) throws IOException {
    Format format = Format.named(name).with(LENIENT.withBadLineHandler(line -> {}));
    byte[] plain = format.write(QUADS.subList(0, 500));
    for (RuntimeException failure :
        List.of(
            new IllegalArgumentException("a"), new UncheckedIOException(new IOException("b")))) {
      for (byte[] document : List.of(plain, gzip(plain))) {
        for (int length : new int[] {0, 100, document.length - 20}) {
          InputStream broken =
              new BlockInputStream() {
                @Override
                protected int readBlock(byte[] target, int offset, int count) {
                  throw failure;
                }
              };
          InputStream in =
              new SequenceInputStream(new ByteArrayInputStream(document, 0, length), broken);
          assertThatThrownBy(() -> format.read(in)).isSameAs(failure);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(READABLE)
  void aTruncatedArchiveIsAnError(String name) throws IOException {
    Format format = Format.named(name);
    byte[] archive = gzip(format.write(QUADS.subList(0, 500)));
    assertThat(format.error(Arrays.copyOf(archive, archive.length - 4)))
        .contains("the gzip archive is truncated or corrupt");
  }

  @ParameterizedTest
  @MethodSource(READABLE)
  void bytesMayArriveOneAtATime(String name) {
    Format format = Format.named(name);
    InputStream whole = new ByteArrayInputStream(format.write(AwkwardTermsTest.TRIPLES));
    InputStream trickle =
        new BlockInputStream() {
          @Override
          protected int readBlock(byte[] target, int offset, int count) throws IOException {
            return whole.read(target, offset, 1);
          }
        };
    assertThat(Format.renumbered(format.read(trickle)))
        .isEqualTo(Format.renumbered(AwkwardTermsTest.TRIPLES));
  }

  @ParameterizedTest
  @MethodSource(READABLE)
  void anInterruptStopsTheReading(String name) {
    Format format = Format.named(name);
    byte[] document = format.write(QUADS.subList(0, 1));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> format.read(document)).isInstanceOf(AbortedException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("textual")
  void unicodeIsDetectedAndACodePageIsNotGuessed(String name) {
    Format format = Format.named(name);
    List<Quad> quads = Format.quads("<a> <name> \"café\" .");
    String text = new String(format.write(quads), UTF_8);
    for (Charset encoding : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      assertThat(format.read(("\uFEFF" + text).getBytes(encoding))).isEqualTo(quads);
      assertThat(format.read(text.getBytes(encoding))).isEqualTo(quads);
    }
    byte[] latin = text.getBytes(ISO_8859_1);
    List<String> before = text.substring(0, text.indexOf('é') + 1).lines().toList();
    assertThat(format.error(latin))
        .startsWith("data:" + before.size() + ":" + before.get(before.size() - 1).length() + ": ")
        .endsWith("name it (--encoding)");
    assertThat(format.with(LENIENT.withEncoding(ISO_8859_1)).read(latin)).isEqualTo(quads);
  }

  @ParameterizedTest
  @MethodSource("writable")
  void aWriterStreamsAndPassesOnAFailure(String name) {
    IOException full = new IOException("No space left on device");
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw full;
          }
        };
    QuadSink sink = QuadFormat.named(name).serializer().orElseThrow().write(out);
    assertThatThrownBy(
            () -> {
              for (Quad quad : QUADS) {
                sink.write(quad);
              }
            })
        .isSameAs(full);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(archive)) {
      out.write(bytes);
    }
    return archive.toByteArray();
  }
}
