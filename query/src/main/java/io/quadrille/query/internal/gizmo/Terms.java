package io.quadrille.query.internal.gizmo;

import io.quadrille.QueryException;
import io.quadrille.Term;
import io.quadrille.format.TermStrings;
import io.quadrille.language.ResultStyle;
import io.quadrille.query.internal.value.Spellings;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.NativeObject;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;

/** Turns a script's values into terms. */
final class Terms {
  private Terms() {}

  /**
   * The terms that a value stands for, the standard one first. The empty string stands for none,
   * and a value that cannot be a term gives an empty optional.
   */
  static Optional<List<Term>> of(@Nullable Object value, ResultStyle style) {
    if (value instanceof CharSequence text) {
      return Optional.of(text.length() == 0 ? List.of() : List.of(parse(text.toString())));
    }
    if (Handle.unwrap(value) instanceof Term term) {
      return Optional.of(List.of(term));
    }
    if (value instanceof Number number) {
      return Optional.of(
          number instanceof BigInteger whole
              ? Spellings.of(whole)
              : Spellings.of(number.doubleValue()));
    }
    if (value instanceof Boolean truth) {
      return Optional.of(Spellings.of(truth));
    }
    if (style == ResultStyle.JSON_LD && value instanceof NativeObject object) {
      return ofJsonLd(object).map(List::of);
    }
    return instant(value).map(Spellings::of);
  }

  /** The time of a valid {@code Date}. */
  static Optional<Instant> instant(@Nullable Object value) {
    if (value instanceof Scriptable date && date.getClassName().equals("Date")) {
      double millis = ScriptRuntime.toNumber(date);
      return Double.isNaN(millis)
          ? Optional.empty()
          : Optional.of(Instant.ofEpochMilli((long) millis));
    }
    return Optional.empty();
  }

  static Term parse(String text) {
    return checked(() -> TermStrings.parse(text));
  }

  /** Makes a term, or fails as a query does if its text or language is malformed. */
  static Term checked(Supplier<Term> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException malformed) {
      throw new QueryException(String.valueOf(malformed.getMessage()), malformed);
    }
  }

  /** Takes back the objects that a script is given for terms. */
  private static Optional<Term> ofJsonLd(NativeObject object) {
    if (object.get("@id") instanceof CharSequence id) {
      String text = id.toString();
      return Optional.of(checked(() -> text.startsWith("_:") ? parse(text) : Term.iri(text)));
    }
    if (!(object.get("@value") instanceof CharSequence value)) {
      return Optional.empty();
    }
    String text = value.toString();
    if (object.get("@language") instanceof CharSequence language) {
      return Optional.of(checked(() -> Term.literal(text, language.toString())));
    }
    if (object.get("@type") instanceof CharSequence type) {
      return Optional.of(checked(() -> Term.literal(text, Term.iri(type.toString()))));
    }
    return Optional.of(checked(() -> Term.literal(text)));
  }
}
