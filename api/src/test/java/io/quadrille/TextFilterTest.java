package io.quadrille;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilterTest {
  @Test
  void aRegexIsFoundAnywhereInTextButNeverInANumber() {
    assertThat(Filter.regex("2"))
        .accepts(literal("a2b"), literal("2", "en"), literal("2020-01-01", iri("xsd:date")))
        .rejects(literal(2), iri("2"), literal(Instant.ofEpochSecond(2)));
    assertThat(Filter.regexWithReferences("^a$"))
        .accepts(iri("a"), Term.blankNode("a"), literal("a"));
  }

  @Test
  void likeMatchesTheWholeTextAndKnowsOnlyItsTwoWildcards() {
    assertThat(Filter.like("a.?%"))
        .accepts(literal("a.😀"), iri("a.bcd"))
        .rejects(literal("a."), literal("abc"), literal("xa.b"), literal("a.b\n"));
    assertThat(Filter.like("\\E[%")).accepts(literal("\\E[x"));
    assertThat(Filter.like("%%")).accepts(literal(1), literal("a\nb"));
    assertThat(Filter.like("")).rejects(literal(""));
  }

  @Test
  void aPatternThatBacktrackingWouldNeverFinishIsAnswered() {
    assertThat(Filter.regex("^(a+)+$")).rejects(literal("a".repeat(10_000) + "b"));
  }

  @Test
  void aBadPatternIsRefusedWithItsCause() {
    assertThatThrownBy(() -> Filter.regex("a("))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("\"a(\"")
        .hasMessageContaining("missing closing )");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "((a{1000}){1000}){1000}",
        "([)]{1000}[(]){1000}",
        "(\\({999}\\)){999}",
        "(a{1000})(?i){1000}",
        "(a{1000})\\Q\\E{1000}"
      })
  void nestedRepeatsAreRefusedBeforeTheyAreExpanded(String pattern) {
    assertThatThrownBy(() -> Filter.regex(pattern))
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("too large");
  }

  @Test
  void repeatsSideBySideAreTaken() {
    assertThat(Filter.regex("^[a-z]{1,200}-\\d{1,200}\\x{1000}{2}$"))
        .accepts(literal("ab-12\u1000\u1000"));
  }
}
