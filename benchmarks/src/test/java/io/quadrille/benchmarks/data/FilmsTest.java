package io.quadrille.benchmarks.data;

import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilmsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void pairsReadAlikeHoweverTheyWereSavedAndTakeTurnsAmongTheCopies(String encoding)
      throws IOException {
    Files.writeString(
        folder.resolve(Films.PAIRS_FILE),
        "\uFEFFZoë\tB\t\r\n\t\r\nC\tD",
        Charset.forName(encoding));
    assertThat(Films.pairs(folder, 2))
        .containsExactly(
            new Arguments(literal("Zoë 000"), literal("B 000")),
            new Arguments(literal("C 001"), literal("D 001")));
  }

  @Test
  void aLineThatIsNoPairIsNamedAndSoIsAFileWithoutAny() throws IOException {
    Files.writeString(folder.resolve(Films.PAIRS_FILE), "A\tB\nC,D\n");
    assertThatThrownBy(() -> Films.pairs(folder, 1))
        .hasMessageEndingWith("actor-pairs.tsv:2: expected two names with a tab between");
    Files.write(folder.resolve(Films.PAIRS_FILE), new byte[] {'Z', 'o', (byte) 0xeb, '\t', 'B'});
    assertThatThrownBy(() -> Films.pairs(folder, 1)).hasMessageContaining(":1: not Unicode");
    Files.writeString(folder.resolve(Films.PAIRS_FILE), "\n");
    assertThatThrownBy(() -> Films.pairs(folder, 1)).hasMessageEndingWith("has no pair of names");
  }
}
