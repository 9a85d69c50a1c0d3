package io.quadrille.formats;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.formats.Reading.LENIENT;
import static io.quadrille.formats.Reading.STRICT;
import static io.quadrille.formats.Reading.read;
import static io.quadrille.formats.Reading.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoundTripTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "Z",
          "7",
          " ",
          ".",
          "#",
          "<",
          ">",
          "\"",
          "'",
          "\\",
          "\\u0041",
          "\n",
          "\r",
          "\t",
          "\b",
          "\0",
          "\177",
          "\u0085",
          "\uFEFF",
          "\uFFFF",
          "é",
          "東",
          "😀",
          "_:",
          "@",
          "^^",
          "{",
          "xsd:",
          "True",
          "boolean",
          "string",
          Vocabulary.XSD);

  private final Random random = new Random(20_251);

  @Test
  void whateverCanBeConstructedComesBack() {
    for (int i = 0; i < 2000; i++) {
      List<Quad> quads = List.of(anyQuad(), anyQuad());
      assertThat(read(write(quads), LENIENT)).isEqualTo(quads);
    }
    List<Quad> many = Stream.generate(this::anyQuad).limit(20_000).toList();
    assertThat(read(write(many), LENIENT)).isEqualTo(many);
  }

  @Test
  void rdfIsWrittenInTheStandardGrammar() {
    List<Quad> quads = Stream.generate(this::rdfQuad).limit(5000).toList();
    assertThat(read(write(quads), STRICT)).isEqualTo(quads);
  }

  @Test
  void aMangledLineIsRefusedOrReadAlikeInBothModes() {
    int taken = 0;
    for (int i = 0; i < 10_000; i++) {
      byte[] line = write(List.of(rdfQuad()));
      if (random.nextBoolean()) {
        line = new String(line, UTF_8).replace(" ", "").getBytes(UTF_8);
      }
      line[random.nextInt(line.length)] = pick(PIECES).getBytes(UTF_8)[0];
      List<SyntaxException> refusals = new ArrayList<>();
      List<Quad> strict = read(line, STRICT.withBadLineHandler(refusals::add));
      List<Quad> lenient = read(line, LENIENT.withBadLineHandler(badLine -> {}));
      if (refusals.isEmpty()) {
        assertThat(lenient).as(new String(line, UTF_8)).isEqualTo(strict);
        taken++;
      }
    }
    assertThat(taken).isBetween(500, 9500);
  }

  @Test
  void onlyWhatMustBeEscapedIs() {
    Quad quad = Quad.of(blankNode("a:b."), iri("é b"), literal("'é'\t\"\0", "en"), literal(7));
    assertThat(new String(write(List.of(quad)), UTF_8))
        .isEqualTo(
            "_:a:b\\u002E <é\\u0020b> \"'é'\\t\\\"\\u0000\"@en \"7\"^^<"
                + Vocabulary.XSD
                + "integer> .\n");
  }

  @Test
  void aTermOf16MebibytesComesBackEvenIfItIsAllEscapes() {
    List<Quad> quads = List.of(Quad.of(iri("s"), iri("p"), literal("\1".repeat(16 << 20))));
    assertThat(read(write(quads), LENIENT).equals(quads)).isTrue();
  }

  private Quad anyQuad() {
    return new Quad(anyTerm(), anyTerm(), anyTerm(), random.nextBoolean() ? null : anyTerm());
  }

  private Term anyTerm() {
    return switch (random.nextInt(3)) {
      case 0 -> iri(text());
      case 1 -> blankNode(pick(PIECES) + text());
      default -> anyLiteral("");
    };
  }

  private Quad rdfQuad() {
    Term object = random.nextBoolean() ? resource() : anyLiteral("x:");
    return new Quad(resource(), iri("x:p"), object, random.nextBoolean() ? null : resource());
  }

  private Term resource() {
    return random.nextBoolean() ? iri("x:" + text()) : blankNode(pick(List.of("b", "1.é", "_-東")));
  }

  private Term anyLiteral(String datatypeScheme) {
    return switch (random.nextInt(3)) {
      case 0 -> literal(text());
      case 1 -> literal(text(), pick(List.of("en", "zh-hant-TW", "X-1a")));
      default -> literal(text(), iri(datatypeScheme + text()));
    };
  }

  private String text() {
    StringBuilder text = new StringBuilder();
    for (int pieces = random.nextInt(5); pieces > 0; pieces--) {
      text.append(pick(PIECES));
    }
    return text.toString();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
