package io.quadrille;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class TermOrderTest {
  private static final List<Term> ASCENDING =
      List.of(
          xsd("-INF", "double"),
          literal(-1),
          xsd("-0.0", "double"),
          literal(0),
          xsd("0.1", "decimal"),
          xsd("0.1", "double"),
          xsd("0.1", "float"),
          xsd("1", "int"),
          xsd("01", "integer"),
          literal(1),
          literal(2.5),
          literal(9),
          literal(10),
          literal(0x1p53),
          literal((1L << 53) + 1),
          xsd("1180591620717411303424", "integer"),
          xsd("1" + "0".repeat(400), "integer"),
          xsd("+Inf", "double"),
          literal(Double.NaN),
          xsd("2020-01-01T05:00:00+05:30", "dateTime"),
          xsd("2020-01-01", "date"),
          xsd("2019-12-31T24:00:00Z", "dateTime"),
          xsd("2020-01-01T00:00:00", "dateTime"),
          xsd("2020-01-01T00:00:00.000000001Z", "dateTime"),
          literal(false),
          xsd("1", "boolean"),
          literal(true),
          literal(""),
          literal("A"),
          literal("a"),
          literal("a", "de"),
          literal("a", "en"),
          literal("a "),
          literal("\uFFFD"),
          literal("😀"),
          xsd("2020-02-30T00:00:00Z", "dateTime"),
          xsd("300", "byte"),
          literal("a", iri("t")),
          iri(""),
          iri("a"),
          blankNode("a"));

  @Test
  void everyPairIsInTheDocumentedOrder() {
    for (int i = 0; i < ASCENDING.size(); i++) {
      for (int j = 0; j < ASCENDING.size(); j++) {
        assertThat(Integer.signum(ASCENDING.get(i).compareTo(ASCENDING.get(j))))
            .as("%s against %s", ASCENDING.get(i), ASCENDING.get(j))
            .isEqualTo(Integer.compare(i, j));
      }
    }
  }

  @Test
  void comparisonsGoByValueWithinOneGroup() {
    assertThat(passing(Filter.equalTo(literal(1.0))))
        .containsExactly(xsd("1", "int"), xsd("01", "integer"), literal(1));
    assertThat(passing(Filter.equalTo(literal(0))))
        .containsExactly(xsd("-0.0", "double"), literal(0));
    assertThat(passing(Filter.lessThan(literal(Instant.parse("2020-01-01T00:00:00Z")))))
        .containsExactly(xsd("2020-01-01T05:00:00+05:30", "dateTime"));
    assertThat(passing(Filter.atMost(literal("a"))))
        .containsExactly(literal(""), literal("A"), literal("a"));
    assertThat(passing(Filter.atLeast(literal("a", "de")))).containsExactly(literal("a", "de"));
    assertThat(passing(Filter.greaterThan(iri("")))).containsExactly(iri("a"));
  }

  @Test
  void notANumberPassesNoComparison() {
    assertThat(passing(Filter.atLeast(literal(Double.POSITIVE_INFINITY))))
        .containsExactly(xsd("+Inf", "double"));
    assertThat(passing(Filter.atMost(literal(Double.NaN)))).isEmpty();
  }

  private static List<Term> passing(Filter filter) {
    return ASCENDING.stream().filter(filter).toList();
  }

  private static Literal xsd(String text, String type) {
    return literal(text, iri(Vocabulary.XSD + type));
  }
}
