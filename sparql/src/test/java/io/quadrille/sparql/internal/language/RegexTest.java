package io.quadrille.sparql.internal.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.QueryException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RegexTest extends Fixture {
  private static final List<String> PIECES =
      List.of(
          "a", "b", "ab", ".", "(", ")", "(", ")", "|", "*", "+", "?", "{2}", "^", "$", "[", "]",
          "[^", "[a|)$]", "\\b", "\\1", "\\(", "\\", "\\Q", "\\E", "(?i)", "(?:", "(?=", "(?<!",
          "\\p{L}", " ");

  @Test
  void randomPatternsMatchAndReplaceAsJavasOwnDo() {
    Random random = new Random(8);
    String text = "aab(A|b)$ ]ba";
    int valid = 0;
    for (int round = 0; round < 2500; round++) {
      String regex =
          random
              .ints(1 + random.nextInt(6), 0, PIECES.size())
              .mapToObj(PIECES::get)
              .collect(Collectors.joining());
      String query =
          "SELECT (REGEX(?t, ?r) AS ?found) (REPLACE(?t, ?r, '<$0>') AS ?marked) { VALUES (?t ?r) { ('%s' '%s') } }"
              .formatted(text, regex.replace("\\", "\\\\"));
      Pattern pattern;
      try {
        pattern = Pattern.compile(regex);
      } catch (PatternSyntaxException invalid) {
        assertThatThrownBy(() -> run(query), regex).isInstanceOf(QueryException.class);
        continue;
      }
      valid++;
      assertThat(column(query))
          .as(regex)
          .containsExactly(pattern.matcher(text).find(), pattern.matcher(text).replaceAll("<$0>"));
    }
    assertThat(valid).isGreaterThan(600);
  }

  @Test
  void flagsAndLanguagesAreKept() {
    assertThat(
            column(
                "SELECT (REGEX('É', 'é', 'i') AS ?a) (REGEX('a\\nb', '^b$', 'm') AS ?b) (REGEX('ab', 'a b', 'x') AS ?c)"
                    + " (REPLACE('a.b', '.', '$', 'q') AS ?d) (LANG(REPLACE('a'@fr, 'a', 'b')) AS ?e) {}"))
        .containsExactly(true, true, true, "a$b", "fr");
  }

  @Test
  void anArgumentOfTheWrongKindLeavesTheResultUnbound() {
    assertThat(
            run(
                "SELECT (REGEX(1, 'a') AS ?a) (REGEX('a', 'a', '?') AS ?b) (REPLACE('a', 'a', <b>) AS ?c) {}"))
        .containsExactly(Map.of());
  }

  @Test
  void aBadPatternOrReplacementIsNamed() {
    assertThatThrownBy(() -> run("ASK { FILTER REGEX('a', '(a') }"))
        .isInstanceOf(QueryException.class)
        .hasMessage("The regular expression \"(a\" is not valid: Unclosed group");
    assertThatThrownBy(() -> run("ASK { FILTER(REPLACE('a', 'a', '$1')) }"))
        .isInstanceOf(QueryException.class)
        .hasMessage("The replacement \"$1\" is not valid: No group 1");
    assertThatThrownBy(() -> run("ASK { FILTER REGEX('" + "ab".repeat(200_000) + "', '(a|b)*c') }"))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("repeats a group too often");
  }
}
