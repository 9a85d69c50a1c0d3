package io.quadrille.formats;

import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.drain;
import static io.quadrille.formats.Reading.failure;
import static io.quadrille.formats.Reading.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.ClosedException;
import io.quadrille.ConfigurationException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.text.BlockInputStream;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadFilesTest {
  private static final List<Quad> QUADS = read("<a> <b> <c> .\n<a> <b> <c> <g> .");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"a.nq, <a>", "a, <a>", "a.NQ.GZ, '\037\213'", "a.nq.bz2, BZh"})
  void aFileIsCompressedAsItsNameSays(String name, String start) throws IOException {
    Path file = folder.resolve(name);
    assertThat(QuadFiles.write(Cursor.of(QUADS.iterator()), file)).isEqualTo(2);
    assertThat(Files.readString(file, ISO_8859_1)).startsWith(start);
    AtomicLong progress = new AtomicLong();
    assertThat(drain(QuadFiles.read(file, LENIENT.withProgress(progress::addAndGet))))
        .isEqualTo(QUADS);
    assertThat(progress).hasValue(Files.size(file));
  }

  @Test
  void theOldFileSurvivesAFailedWrite() throws IOException {
    Path file = Files.writeString(folder.resolve("a.nt"), "old");
    StorageException failure = new StorageException("The store is gone");
    Iterator<Quad> failing =
        Stream.concat(
                QUADS.stream(),
                Stream.<Quad>generate(
                    () -> {
                      throw failure;
                    }))
            .iterator();
    assertThatThrownBy(() -> QuadFiles.write(Cursor.of(failing), file)).isSameAs(failure);
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.nt");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReplacedFileKeepsItsPermissionsAndItsLinks() throws IOException {
    Path file = Files.writeString(folder.resolve("a.nq"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("latest.nq"), file);
    QuadFiles.write(Cursor.of(QUADS.iterator()), link);
    assertThat(link).isSymbolicLink();
    assertThat(drain(QuadFiles.read(file))).isEqualTo(QUADS);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void whatCannotBeOpenedIsNamedAtOnce() {
    Path missing = folder.resolve("no/a.nq");
    assertThatThrownBy(() -> QuadFiles.read(missing))
        .isInstanceOf(StorageException.class)
        .hasMessage("Cannot read " + missing + ": no such file or directory");
    assertThatThrownBy(() -> QuadFiles.read(folder)).hasMessageEndingWith("it is a directory");
    assertThatThrownBy(() -> QuadFiles.write(Cursor.of(QUADS.iterator()), missing))
        .hasMessage("Cannot write " + missing + ": no such file or directory");
  }

  @Test
  void anotherFormatIsNotTakenForNQuads() {
    assertThatThrownBy(() -> QuadFiles.read(InputStream.nullInputStream(), "a.n3.gz", LENIENT))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith("No format is installed for .n3 files");
    assertThatThrownBy(() -> QuadFormat.named("yaml"))
        .hasMessageStartingWith("Unknown format \"yaml\". The choices are: ")
        .hasMessageContaining("nquads, ntriples");
    assertThat(QuadFormat.named("CQuad").name()).isEqualTo("nquads");
  }

  @Test
  void aFailedSourceNeverSeemsToEnd() {
    InputStream failing =
        new BlockInputStream() {
          @Override
          protected int readBlock(byte[] target, int offset, int length) throws IOException {
            throw new IOException("Input/output error");
          }
        };
    QuadSource source = QuadFiles.read(failing, "disk", LENIENT.withBadLineHandler(line -> {}));
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> source.next(new QuadBatch()))
          .isInstanceOf(StorageException.class)
          .hasMessage("Cannot read disk: Input/output error");
    }
    source.close();
    assertThatThrownBy(() -> source.next(new QuadBatch())).isInstanceOf(ClosedException.class);
  }

  @Test
  void joinedFilesNeedNoLastLineBreak() throws IOException {
    Path first = Files.writeString(folder.resolve("1.nq"), QUADS.get(0) + " # no line break");
    Path empty = Files.writeString(folder.resolve("2.nq"), "");
    Path last = Files.writeString(folder.resolve("3.nq"), QUADS.get(1).toString());
    List<QuadSource> sources =
        List.of(QuadFiles.read(first), QuadFiles.read(empty), QuadFiles.read(last));
    assertThat(drain(QuadFiles.concat(sources))).isEqualTo(QUADS);
  }

  @Test
  void theLineLimitIsExact() {
    ReadOptions options = LENIENT.withMaxLineBytes(7);
    assertThat(read("a b c .\r\nd e f .", options)).hasSize(2);
    assertThat(failure("a b c .\nd e ff .\n".getBytes(UTF_8), options))
        .hasMessage("data:2:1: the line is longer than the limit of 7 bytes");
  }

  @Test
  void anEndlessLineIsRefusedAtTheLimitEvenWhenSkipping() {
    InputStream endless =
        new BlockInputStream() {
          @Override
          protected int readBlock(byte[] target, int offset, int length) {
            Arrays.fill(target, offset, offset + length, (byte) 'x');
            return length;
          }
        };
    AtomicLong taken = new AtomicLong();
    ReadOptions options =
        LENIENT
            .withMaxLineBytes(1 << 20)
            .withBadLineHandler(line -> {})
            .withProgress(taken::addAndGet);
    assertThatThrownBy(() -> drain(QuadFiles.read(endless, "data", options)))
        .hasMessage("data:1:1: the line is longer than the limit of 1048576 bytes");
    assertThat(taken).hasValueLessThan(2 << 20);
  }
}
