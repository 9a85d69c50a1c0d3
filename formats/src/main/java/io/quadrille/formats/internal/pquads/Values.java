package io.quadrille.formats.internal.pquads;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.format.TermStrings;
import io.quadrille.formats.internal.text.Doubles;
import io.quadrille.formats.internal.text.Wording;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Terms as Value messages. A native number, boolean or time has no spelling, so it is given one,
 * and a literal is written as such a value only if that gives its very spelling back.
 */
final class Values {
  private Values() {}

  /** The term of a Value, or null if it has none. */
  static @Nullable Term read(Fields value) {
    Term term = null;
    while (value.next()) {
      try {
        term = value.number() > Wire.TIME ? term : readField(value);
      } catch (IllegalArgumentException e) {
        throw value.malformed(Wording.problem(e.getMessage()));
      } catch (DateTimeException | ArithmeticException e) {
        throw value.malformed("a time is out of range");
      }
    }
    return term;
  }

  /** The term of a Ref, or null if it has none. */
  static @Nullable Term readReference(Fields reference) {
    Term term = null;
    while (reference.next()) {
      if (reference.number() == Wire.REF_IRI) {
        term = iri(reference.string());
      } else if (reference.number() == Wire.REF_BLANK_NODE) {
        term = readBlankNode(reference);
      }
    }
    return term;
  }

  static Message write(Term term) {
    if (!(term instanceof Literal literal)) {
      return new Message().string(term instanceof Iri ? Wire.IRI : Wire.BLANK_NODE, term.text());
    }
    if (literal.isPlain()) {
      return new Message().string(Wire.PLAIN, literal.text());
    }
    if (!literal.language().isEmpty()) {
      return new Message().message(Wire.LANGUAGE, pair(literal.text(), literal.language()));
    }
    return asNative(literal)
        .filter(value -> literal.equals(read(value.fields())))
        .orElseGet(
            () ->
                new Message().message(Wire.TYPED, pair(literal.text(), literal.datatype().text())));
  }

  private static @Nullable Term readField(Fields value) {
    return switch (value.number()) {
      case Wire.RAW -> value.string().isEmpty() ? null : TermStrings.parse(value.string());
      case Wire.PLAIN -> literal(value.string());
      case Wire.IRI -> iri(value.string());
      case Wire.BLANK_NODE -> readBlankNode(value);
      case Wire.INTEGER -> literal(value.varint());
      case Wire.DOUBLE -> literal(Doubles.cayley(value.float64()), Vocabulary.XSD_DOUBLE);
      case Wire.BOOLEAN -> literal(value.varint() != 0);
      case Wire.TIME -> readTime(value.message());
      default -> readQualified(value.number(), value.message());
    };
  }

  private static Term readBlankNode(Fields field) {
    String label = field.string();
    if (label.isEmpty()) {
      throw field.malformed("a blank node has no label");
    }
    return blankNode(label);
  }

  private static Term readQualified(int kind, Fields pair) {
    String text = "";
    String qualifier = "";
    while (pair.next()) {
      if (pair.number() == 1) {
        text = pair.string();
      } else if (pair.number() == 2) {
        qualifier = pair.string();
      }
    }
    return kind == Wire.TYPED ? literal(text, iri(qualifier)) : literal(text, qualifier);
  }

  private static Term readTime(Fields time) {
    long seconds = 0;
    int nanos = 0;
    while (time.next()) {
      if (time.number() == 1) {
        seconds = time.varint();
      } else if (time.number() == 2) {
        nanos = (int) time.varint();
      }
    }
    return literal(Instant.ofEpochSecond(seconds, nanos));
  }

  private static Optional<Message> asNative(Literal literal) {
    Iri type = literal.datatype();
    if (type.equals(Vocabulary.XSD_INTEGER)) {
      return literal.asNumber().map(n -> new Message().varint(Wire.INTEGER, n.longValue()));
    }
    if (type.equals(Vocabulary.XSD_DOUBLE)) {
      return literal.asNumber().map(n -> new Message().float64(Wire.DOUBLE, n.doubleValue()));
    }
    if (type.equals(Vocabulary.XSD_BOOLEAN)) {
      return literal.asBoolean().map(truth -> new Message().varint(Wire.BOOLEAN, truth ? 1 : 0));
    }
    if (type.equals(Vocabulary.XSD_DATE_TIME)) {
      // Go has no spelling for other years.
      return literal
          .asTime()
          .filter(time -> time.getYear() >= 1 && time.getYear() <= 9999)
          .map(time -> new Message().message(Wire.TIME, time(time)));
    }
    return Optional.empty();
  }

  // Outside a oneof, proto3 leaves out a zero and an empty string.

  private static Message time(OffsetDateTime time) {
    Message message = new Message();
    if (time.toEpochSecond() != 0) {
      message.varint(1, time.toEpochSecond());
    }
    return time.getNano() == 0 ? message : message.varint(2, time.getNano());
  }

  private static Message pair(String text, String qualifier) {
    Message message = text.isEmpty() ? new Message() : new Message().string(1, text);
    return qualifier.isEmpty() ? message : message.string(2, qualifier);
  }
}
