package io.quadrille.query.internal.mql;

import io.quadrille.Literal;
import io.quadrille.Term;
import io.quadrille.format.TermStrings;
import io.quadrille.query.internal.value.Doubles;
import io.quadrille.spi.support.NativeValues;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.Locale;

/** Terms as MQL shows them: always as strings, with numbers and times as Go prints them. */
final class Strings {
  private static final DateTimeFormatter LOCAL_TIME =
      new DateTimeFormatterBuilder()
          .appendPattern("uuuu-MM-dd HH:mm:ss")
          .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
          .toFormatter(Locale.ROOT);

  private Strings() {}

  static String of(Term term) {
    if (!(term instanceof Literal literal) || literal.isPlain()) {
      return TermStrings.spell(term);
    }
    return literal.language().isEmpty()
        ? NativeValues.of(literal).map(Strings::ofValue).orElseGet(() -> TermStrings.spell(term))
        : literal.text();
  }

  private static String ofValue(Object value) {
    if (value instanceof OffsetDateTime time) {
      String offset = time.getOffset().getId().replace(":", "");
      boolean universal = time.getOffset().equals(ZoneOffset.UTC);
      return LOCAL_TIME.format(time) + (universal ? " +0000 UTC" : " " + offset + " " + offset);
    }
    return value instanceof Double number ? Doubles.asGo(number) : value.toString();
  }
}
