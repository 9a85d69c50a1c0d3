package io.quadrille.format;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Term;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TermStringsTest {
  @Test
  void marksTellTheKind() {
    assertThat(TermStrings.parse("<x>")).isEqualTo(iri("x"));
    assertThat(TermStrings.parse("_:x")).isEqualTo(blankNode("x"));
    assertThat(TermStrings.parse("\"hej\"@sv")).isEqualTo(literal("hej", "sv"));
    assertThat(TermStrings.parse("\"7\"^^<xsd:integer>")).isEqualTo(literal(7));
  }

  @Test
  void allElseIsPlainText() {
    for (String text : List.of("", "<>", "_:", "x", "\"x\"", "\"x\"@", "\"x\"@no tag", "a\\n")) {
      assertThat(TermStrings.parse(text)).isEqualTo(literal(text));
    }
  }

  @Test
  void quotesAreAddedOnlyWhereTheyAreNeeded() {
    assertThat(TermStrings.spellQuoted(literal("say \"x\""))).isEqualTo("say \"x\"");
    assertThat(TermStrings.spellQuoted(literal("<x>"))).isEqualTo("\"<x>\"");
    assertThat(TermStrings.spellQuoted(literal(""))).isEqualTo("\"\"");
  }

  @Test
  void textMadeOfMarksComesBack() {
    List<String> pieces = List.of("\"", "^^", "<", ">", "@", "en", "_:", "\\", "\n", "x");
    Random random = new Random(7);
    for (int i = 0; i < 5000; i++) {
      StringBuilder built = new StringBuilder();
      for (int length = 1 + random.nextInt(7); length > 0; length--) {
        built.append(pieces.get(random.nextInt(pieces.size())));
      }
      String text = built.toString();
      for (Term term :
          List.of(
              iri(text),
              blankNode(text),
              literal(text),
              literal(text, "en"),
              literal(text, iri("t")))) {
        assertThat(TermStrings.parseQuoted(TermStrings.spellQuoted(term))).isEqualTo(term);
      }
    }
  }
}
