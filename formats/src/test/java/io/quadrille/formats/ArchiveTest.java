package io.quadrille.formats;

import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.drain;
import static io.quadrille.formats.Reading.failure;
import static io.quadrille.formats.Reading.join;
import static io.quadrille.formats.Reading.read;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.SyntaxException;
import io.quadrille.format.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
  private static final ReadOptions SKIPPING = LENIENT.withBadLineHandler(badLine -> {});

  @ParameterizedTest
  @ValueSource(strings = {"data.gz", "data.bz2"})
  void membersAreSniffedAndJoined(String name) throws IOException {
    String text = lines(5000);
    byte[] member = pack(name, text.getBytes(UTF_8));
    assertThat(read(join(member, pack(name, new byte[0]), member), LENIENT))
        .isEqualTo(read(text + text));
    assertThat(read(pack(name, text.getBytes(UTF_16)), LENIENT)).isEqualTo(read(text));
    assertThat(read(pack(name, new byte[0]), LENIENT)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.gz", "data.bz2"})
  void aCutAtAnyByteIsAnErrorEvenWhenSkipping(String name) throws IOException {
    byte[] member = pack(name, lines(20).getBytes(UTF_8));
    byte[] whole = join(member, member);
    for (int length = 0; length < whole.length; length++) {
      if (length != member.length) {
        ByteArrayInputStream cut = new ByteArrayInputStream(whole, 0, length);
        assertThatThrownBy(() -> drain(QuadFiles.read(cut, name, SKIPPING)), "cut at %d", length)
            .isInstanceOf(SyntaxException.class)
            .hasMessageMatching(name + ":\\d+:\\d+: the \\w+ archive is truncated or corrupt .*");
      }
    }
  }

  @Test
  void aCutIsPlacedWhereTheTextEnds() throws IOException {
    byte[] whole = pack("data.gz", (lines(3) + "<é> <b").getBytes(UTF_8));
    assertThat(failure(Arrays.copyOf(whole, whole.length - 8), LENIENT))
        .hasMessageStartingWith("data:4:7: the gzip archive is truncated or corrupt")
        .hasRootCauseInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.gz", "data.bz2"})
  void damageIsBlamedOnTheArchiveAndNotOnALine(String name) throws IOException {
    byte[] whole = pack(name, lines(5000).getBytes(UTF_8));
    for (int at = 100; at < whole.length - 10; at += whole.length / 10) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 0x55;
      assertThat(failure(damaged, LENIENT)).hasMessageContaining("archive is truncated or corrupt");
      assertThat(failure(damaged, SKIPPING))
          .hasMessageContaining("archive is truncated or corrupt");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.gz", "data.bz2"})
  void textAfterTheLastMemberIsNotDropped(String name) throws IOException {
    byte[] text = lines(2).getBytes(UTF_8);
    assertThat(failure(join(pack(name, text), text), SKIPPING))
        .hasMessageStartingWith("data:3:1: ")
        .hasMessageContaining("Unexpected data after a valid");
  }

  @Test
  void aBadLineInASoundArchiveKeepsItsCause() throws IOException {
    assertThat(failure(pack("data.gz", ("a b .\n" + lines(9)).getBytes(UTF_8)), LENIENT))
        .hasMessage("data:1:5: expected the object but found '.'");
  }

  @Test
  void plainTextIsPlainWhateverItLooksLikeOrIsCalled() {
    byte[] text = "BZh9 is text .".getBytes(UTF_8);
    assertThat(drain(QuadFiles.read(new ByteArrayInputStream(text), "data.bz2", LENIENT)))
        .hasSize(1);
  }

  @Test
  void otherArchivesAreNamed() {
    assertThat(failure("PK\3\4 and so on".getBytes(UTF_8), SKIPPING))
        .hasMessage("data:1:1: this is a zip archive; unpack it, or use gzip or bzip2");
  }

  private static String lines(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "<s" + i + "> <p> \"é" + i * 7919 + "\" .\n")
        .collect(Collectors.joining());
  }

  private static byte[] pack(String name, byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = Compression.named(name).compress(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }
}
