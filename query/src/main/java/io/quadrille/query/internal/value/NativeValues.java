package io.quadrille.query.internal.value;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import java.util.Optional;
import java.util.regex.Pattern;

/** The values of the literals that Cayley converts, and so shows without their datatype. */
public final class NativeValues {
  /** A double tells all whole numbers apart up to here. */
  public static final long MAX_EXACT = (1L << 53) - 1;

  private static final Pattern ZONED = Pattern.compile(".*(Z|[+-]\\d\\d:\\d\\d)");

  private NativeValues() {}

  /**
   * A {@code Long}, a {@code BigInteger}, a {@code Double} that may not be finite, a {@code
   * Boolean} or an {@code OffsetDateTime}, if the literal is a well-formed one of these.
   */
  public static Optional<Object> of(Literal literal) {
    Iri datatype = literal.datatype();
    if (Spellings.INTEGER_TYPES.contains(datatype)) {
      return literal.asNumber().map(number -> number);
    }
    if (Spellings.FLOAT_TYPES.contains(datatype)) {
      // From the text, so that the xsd:float 0.1 does not show as 0.10000000149011612.
      return Term.literal(literal.text(), Vocabulary.XSD_DOUBLE).asNumber().map(number -> number);
    }
    if (Spellings.TIME_TYPES.contains(datatype)) {
      return literal
          .asTime()
          .filter(time -> ZONED.matcher(literal.text()).matches())
          .map(time -> time);
    }
    return literal.asBoolean().map(truth -> truth);
  }

  /** A {@code Long} if the number is whole and exact, so that JSON shows it without a fraction. */
  public static Object narrowed(double finite) {
    boolean whole = finite == Math.rint(finite) && Math.abs(finite) <= MAX_EXACT;
    return whole ? (Object) (long) finite : (Object) finite;
  }
}
