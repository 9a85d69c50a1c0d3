package io.quadrille.spi.support;

import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * For query languages: the datatypes that Cayley converts, the standard one of each kind first, and
 * the values of their literals, which results show without the datatype.
 */
public final class NativeValues {
  /** A double tells all whole numbers apart up to here. */
  public static final long MAX_EXACT = (1L << 53) - 1;

  public static final List<Iri> INTEGER_TYPES = types(List.of("integer", "int", "long"), "Integer");
  public static final List<Iri> FLOAT_TYPES = types(List.of("double", "float"), "Float", "Number");
  public static final List<Iri> TIME_TYPES = types(List.of("dateTime"), "DateTime");
  public static final List<Iri> BOOLEAN_TYPES = types(List.of("boolean"), "Boolean");
  public static final List<Iri> DATE_TYPES = types(List.of("date"), "Date");

  private static final Pattern ZONED = Pattern.compile(".*(Z|[+-]\\d\\d:\\d\\d)");

  private NativeValues() {}

  /**
   * A {@code Long}, a {@code BigInteger}, a {@code Double} that may not be finite, a {@code
   * Boolean} or an {@code OffsetDateTime}, if the literal is a well-formed one of these.
   */
  public static Optional<Object> of(Literal literal) {
    Iri datatype = literal.datatype();
    if (INTEGER_TYPES.contains(datatype)) {
      return literal.asNumber().map(number -> number);
    }
    if (FLOAT_TYPES.contains(datatype)) {
      // From the text, so that the xsd:float 0.1 does not show as 0.10000000149011612.
      return Term.literal(literal.text(), Vocabulary.XSD_DOUBLE).asNumber().map(number -> number);
    }
    if (TIME_TYPES.contains(datatype)) {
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

  /** Cayley's files have schema.org's datatypes both in full and with a prefix. */
  private static List<Iri> types(List<String> xsdNames, String... schemaOrgNames) {
    return Stream.concat(
            xsdNames.stream().map(name -> Vocabulary.XSD + name),
            Stream.of(schemaOrgNames)
                .flatMap(name -> Stream.of("http://schema.org/" + name, "schema:" + name)))
        .map(Term::iri)
        .toList();
  }
}
