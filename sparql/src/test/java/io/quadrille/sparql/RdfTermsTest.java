package io.quadrille.sparql;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.rdf4j.model.util.Values.triple;

import io.quadrille.InvalidDataException;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.eclipse.rdf4j.common.net.ParsedIRI;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.model.util.Values;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RdfTermsTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "b1",
          "/",
          "/",
          "-",
          ".",
          "..",
          ":",
          "#",
          "?",
          "%",
          "%41",
          " ",
          "+",
          "é",
          "😀",
          "\"",
          "\0",
          "[",
          "quadrille:",
          "text:",
          "iri:",
          "urn:quadrille:triple:",
          "http://x/",
          "/-/");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          http://example.org/a b | http://example.org/a b
          name                   | quadrille:/-/name
          /film/film/starring    | quadrille:/film/film/starring
          //host/x               | quadrille://host/x
          '#part'                | quadrille:/-/#part
          ''                     | quadrille:/-/
          ../x                   | quadrille:iri:..%2Fx
          /-/name                | quadrille:iri:%2F-%2Fname
          two words              | quadrille:iri:two+words
          100%                   | quadrille:iri:100%25
          quadrille:/x           | quadrille:iri:quadrille%3A%2Fx
          """)
  void irisAppearAsDocumented(String stored, String shown) {
    assertThat(RdfTerms.toValue(iri(stored)).stringValue()).isEqualTo(shown);
    assertThat(RdfTerms.toTerm(RdfTerms.VALUES.createIRI(shown))).contains(iri(stored));
  }

  @Test
  void aStatementHasStandInsOnlyWhereRdfNeedsThem() {
    Quad quad = Quad.of(literal("ann lee"), blankNode("p"), literal("bo"), literal("chat", "fr"));

    Statement statement = RdfTerms.toStatement(quad);

    assertThat(statement.getSubject().stringValue()).isEqualTo("quadrille:text:ann+lee");
    assertThat(statement.getPredicate().stringValue()).isEqualTo("quadrille:blank:p");
    assertThat(statement.getObject()).isEqualTo(Values.literal("bo"));
    assertThat(statement.getContext().stringValue()).isEqualTo("quadrille:text:chat:fr");
    assertThat(RdfTerms.toIri(literal("5", iri("size"))).stringValue())
        .isEqualTo("quadrille:literal:5:size");
  }

  @Test
  void everyQuadComesBackFromItsStatement() {
    Random random = new Random(8);
    for (int i = 0; i < 20_000; i++) {
      Quad quad =
          new Quad(term(random), term(random), term(random), i % 2 == 0 ? null : term(random));

      assertThat(RdfTerms.toQuad(RdfTerms.toStatement(quad))).isEqualTo(quad);
    }
  }

  @Test
  void aParserWithOurBaseResolvesARelativeIriAsWeDo() {
    Random random = new Random(9);
    ParsedIRI base = ParsedIRI.create(RdfTerms.BASE);
    int resolved = 0;
    for (int i = 0; i < 20_000; i++) {
      String text = text(random);
      String shown = RdfTerms.toIri(iri(text)).stringValue();
      // A colon in the first segment, or an authority, has rules that a parser may refuse by.
      if (shown.startsWith("quadrille:/") && !text.matches("//.*|[^/]*:.*")) {
        assertThat(base.resolve(text)).as(text).isEqualTo(shown);
        resolved++;
      }
    }
    assertThat(resolved).isGreaterThan(1000);
  }

  @Test
  void aQuotedTripleIsOneTerm() {
    Triple inner = triple(Values.bnode("b"), RDF.TYPE, Values.literal("a/b:c", "en"));
    Triple outer = triple(inner, RdfTerms.toIri(iri("says")), inner);

    assertThat(RdfTerms.toTerm(outer).map(RdfTerms::toValue)).contains(outer);
    assertThat(
            RdfTerms.toTerm(
                triple(Values.bnode("b"), RdfTerms.toIri(iri("p")), Values.literal("o"))))
        .contains(iri("urn:quadrille:triple:blank:b/iri:p/text:o"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quadrille:",
        "quadrille:x",
        "quadrille:iri:name",
        "quadrille:text:%",
        "quadrille:/-/a:b"
      })
  void anIriOfOurSchemeThatWeWouldNotMakeIsRefusedByName(String text) {
    IRI made = RdfTerms.VALUES.createIRI(text);

    assertThat(RdfTerms.toTerm(made)).isEmpty();
    assertThatThrownBy(() -> RdfTerms.toQuad(RdfTerms.VALUES.createStatement(made, RDF.TYPE, made)))
        .isInstanceOf(InvalidDataException.class)
        .hasMessageContaining("<" + text + ">");
  }

  private static Term term(Random random) {
    return switch (random.nextInt(8)) {
      case 0 -> blankNode("b" + text(random));
      case 1 -> literal(text(random));
      case 2 -> literal(text(random), "pt-BR");
      case 3 -> literal(text(random), iri(text(random)));
      case 4 -> literal(text(random), Vocabulary.RDF_LANG_STRING);
      default -> iri(text(random));
    };
  }

  private static String text(Random random) {
    return random
        .ints(random.nextInt(5), 0, PIECES.size())
        .mapToObj(PIECES::get)
        .collect(Collectors.joining());
  }
}
