package io.quadrille.conformance;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.conformance.internal.data.Notation.quad;
import static io.quadrille.conformance.internal.data.Notation.terms;
import static io.quadrille.conformance.internal.data.Notation.typed;
import static io.quadrille.conformance.internal.harness.Checks.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.quadrille.Filter;
import io.quadrille.InvalidDataException;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.conformance.internal.data.Shape;
import io.quadrille.spi.Position;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.support.TermCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Terms come back exactly as written, wherever they stand and however large they are. */
@Covers(Clause.EXACT_TERMS)
abstract class TermSuite extends Suite {
  static final List<Term> LOOKALIKES =
      List.of(
          iri("a"),
          iri("A"),
          iri(""),
          iri("_:a"),
          iri("http://example.org/a b<>\"\\"),
          iri("1"),
          blankNode("a"),
          blankNode("a b"),
          literal("a"),
          literal("A"),
          literal("a "),
          literal(" a"),
          literal(""),
          literal("1"),
          literal("<a>"),
          literal("\u00e1"),
          literal("a\u0301"),
          literal("\ud83d\ude00"),
          literal("\ud83d\ude01"),
          literal("\uffff"),
          literal("\0"),
          literal("a\0"),
          literal("a\0b"),
          literal("line\r\n\"quoted\"\t\\"),
          literal("a", "en"),
          literal("a", "en-US"),
          literal("", "en"),
          literal("na", "e"),
          literal("a", iri("en")),
          literal("a", iri("")),
          literal("a", iri("urn:type:" + "t".repeat(300))),
          typed("1", "integer"),
          typed("01", "integer"),
          typed("+1", "integer"),
          typed("1", "int"),
          literal("1", iri("integer")),
          typed("1180591620717411303424", "integer"),
          typed("one", "integer"),
          typed("1.0", "decimal"),
          typed("1.00", "decimal"),
          typed("1.0E0", "double"),
          typed("0.0", "double"),
          typed("-0.0", "double"),
          typed("NaN", "double"),
          typed("true", "boolean"),
          typed("1", "boolean"),
          typed("2020-02-29T12:00:00.123456789+05:30", "dateTime"),
          typed("2020-02-29T06:30:00.123456789Z", "dateTime"));

  @ParameterizedTest
  @EnumSource(Position.class)
  void everyKindOfTermComesBackUnchangedFromAnyPosition(Position position) {
    List<Quad> quads = LOOKALIKES.stream().map(term -> holding(term, position)).toList();
    assertChanged(quads.size(), 0, add(quads));
    for (Quad quad : quads) {
      QuadPattern pattern = new Shape(Set.of(position)).patternOf(quad);
      assertEquals(List.of(quad), graph().quads(pattern).toList());
    }
    assertKeeps(quads);
  }

  @Test
  void aLoadStoresTheSameTermsAsATransaction() {
    List<Quad> quads = LOOKALIKES.stream().map(term -> Quad.of(term, term, term, term)).toList();
    graph().load(QuadSource.of(quads));
    assertKeeps(quads);
    assertChanged(0, 0, add(quads));
  }

  @Test
  void removingOneSpellingLeavesTheOthers() {
    List<Quad> left = new ArrayList<>(LOOKALIKES.stream().map(TermSuite::valued).toList());
    add(left);
    while (!left.isEmpty()) {
      assertChanged(0, 1, remove(List.of(left.remove(0))));
      assertHolds(left);
    }
  }

  @Test
  @Covers(Clause.VALUE_ORDER)
  void filtersTellApartTextThatACollationWouldMerge() {
    List<Term> texts =
        Stream.of("A", "a", "a ", "\u00e1", "\ud83d\ude00").<Term>map(Term::literal).toList();
    add(texts.stream().map(TermSuite::valued).toList());
    Traversal values = graph().v(iri("s")).out(iri("p"));
    assertEquals(texts, values.order().toList());
    for (int i = 0; i < texts.size(); i++) {
      assertEquals(List.of(texts.get(i)), values.filter(Filter.equalTo(texts.get(i))).toList());
      assertEquals(i, values.filter(Filter.lessThan(texts.get(i))).count());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {250, 510, 3_000, 70_000, 1_000_000})
  @Covers(Clause.TERM_SIZE)
  void longTermsThatDifferInTheLastCharacterAreDistinct(int length) {
    String stem = "x".repeat(length);
    Quad first = Quad.of(iri(stem + "1"), iri("p"), literal(stem + "1"));
    Quad second = Quad.of(iri(stem + "2"), iri("p"), literal(stem + "2"));
    add(List.of(first, second));
    assertKeeps(List.of(first, second));
    assertChanged(0, 1, remove(List.of(first)));
    assertHolds(List.of(second));
  }

  @Test
  @Covers(Clause.TERM_SIZE)
  void termsAtTheDeclaredLimitAreStored() {
    int limit = store().capabilities().maxTermBytes();
    Quad written = valued(ofEncodedSize(limit, "w"));
    Quad loaded = holding(ofEncodedSize(limit, "l"), Position.SUBJECT);
    graph().add(written);
    graph().load(QuadSource.of(List.of(loaded)));
    assertKeeps(List.of(written, loaded));
  }

  @Test
  @Covers(Clause.TERM_SIZE)
  void aTermOneByteOverTheLimitIsRefusedBeforeAnythingIsWritten() {
    int limit = store().capabilities().maxTermBytes();
    long version = version();
    Term oversized = ofEncodedSize(limit + 1, "\u00e1");
    for (Position position : Position.ALL) {
      List<Quad> quads = List.of(quad("a p b"), holding(oversized, position));
      List<Executable> writes =
          List.of(
              () -> graph().write(tx -> quads.forEach(tx::add)),
              () -> graph().update(tx -> quads.forEach(tx::add)),
              () -> graph().load(QuadSource.of(quads)));
      for (Executable write : writes) {
        assertMentions(assertThrows(InvalidDataException.class, write), limit);
      }
    }
    assertHolds("");
    assertEquals(version, version());
    assertEquals(0, graph().v(oversized).count());
  }

  private static Term ofEncodedSize(int bytes, String start) {
    return literal(start + "x".repeat(bytes - TermCodec.encode(literal(start)).length));
  }

  private static Quad valued(Term object) {
    return Quad.of(iri("s"), iri("p"), object);
  }

  private static Quad holding(Term term, Position position) {
    List<Term> terms = new ArrayList<>(terms("s p o g"));
    terms.set(position.index(), term);
    return Quad.of(terms.get(0), terms.get(1), terms.get(2), terms.get(3));
  }
}
