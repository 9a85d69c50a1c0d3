package io.quadrille.query.internal.value;

import static io.quadrille.spi.support.NativeValues.BOOLEAN_TYPES;
import static io.quadrille.spi.support.NativeValues.DATE_TYPES;
import static io.quadrille.spi.support.NativeValues.FLOAT_TYPES;
import static io.quadrille.spi.support.NativeValues.INTEGER_TYPES;
import static io.quadrille.spi.support.NativeValues.TIME_TYPES;

import io.quadrille.Iri;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The usual spellings of a value, the standard one first. A store keeps each literal as it was
 * written, so a query's {@code 3} is looked up as all of them.
 */
public final class Spellings {
  private static final List<Iri> DECIMAL_TYPES = List.of(Vocabulary.XSD_DECIMAL);

  private final Set<Term> terms = new LinkedHashSet<>();

  private Spellings() {}

  public static List<Term> of(boolean truth) {
    Spellings spellings = new Spellings();
    if (truth) {
      return spellings.add(BOOLEAN_TYPES, "true", "True", "TRUE", "1", "t", "T").toList();
    }
    return spellings.add(BOOLEAN_TYPES, "false", "False", "FALSE", "0", "f", "F").toList();
  }

  public static List<Term> of(BigInteger whole) {
    double nearest = whole.doubleValue();
    boolean exact =
        Double.isFinite(nearest) && new BigDecimal(nearest).toBigInteger().equals(whole);
    return exact ? of(nearest) : new Spellings().addWhole(whole).toList();
  }

  public static List<Term> of(double number) {
    Spellings spellings = new Spellings();
    if (Double.isNaN(number)) {
      return spellings.add(FLOAT_TYPES, "NaN").toList();
    }
    if (Double.isInfinite(number)) {
      return spellings
          .add(FLOAT_TYPES, number > 0 ? "INF" : "-INF", number > 0 ? "+Inf" : "-Inf")
          .toList();
    }
    if (number == Math.rint(number)) {
      spellings.addWhole(new BigDecimal(number).toBigInteger());
    }
    BigDecimal decimal = Doubles.shortest(number);
    return spellings
        .add(FLOAT_TYPES, Doubles.asJavaScript(decimal), Double.toString(number + 0.0))
        .addScientific(decimal)
        .add(DECIMAL_TYPES, decimal.toPlainString())
        .toList();
  }

  public static List<Term> of(Instant time) {
    String standard = Term.literal(time).text();
    String local = standard.substring(0, standard.length() - 1);
    String seconds = local.contains(".") ? local.substring(0, local.indexOf('.')) : local;
    String millis =
        seconds + "." + Integer.toString(1000 + time.get(ChronoField.MILLI_OF_SECOND)).substring(1);
    Spellings spellings =
        new Spellings()
            .add(TIME_TYPES, standard, millis + "Z", local + "+00:00", millis + "+00:00", local);
    if (local.endsWith("T00:00:00")) {
      spellings.add(DATE_TYPES, local.substring(0, local.indexOf('T')));
    }
    return spellings.toList();
  }

  private Spellings addWhole(BigInteger whole) {
    return add(INTEGER_TYPES, whole.toString()).add(DECIMAL_TYPES, whole.toString(), whole + ".0");
  }

  /** XML Schema's canonical {@code 1.0E2}, and Cayley's {@code 1E+02}. */
  private Spellings addScientific(BigDecimal number) {
    String mantissa = Doubles.mantissa(number);
    return add(
        FLOAT_TYPES,
        mantissa + (mantissa.contains(".") ? "E" : ".0E") + Doubles.exponent(number),
        mantissa + "E" + Doubles.paddedExponent(number));
  }

  private Spellings add(List<Iri> datatypes, String... texts) {
    for (Iri datatype : datatypes) {
      for (String text : texts) {
        terms.add(Term.literal(text, datatype));
      }
    }
    return this;
  }

  private List<Term> toList() {
    return List.copyOf(terms);
  }
}
