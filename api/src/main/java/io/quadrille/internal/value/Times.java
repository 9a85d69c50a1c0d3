package io.quadrille.internal.value;

import io.quadrille.Literal;
import io.quadrille.Vocabulary;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes times, to the nanosecond. A time without a zone is taken as UTC. */
public final class Times {
  private static final String DAY = "(?<year>-?[0-9]{4,9})-(?<month>[0-9]{2})-(?<day>[0-9]{2})";
  private static final String CLOCK =
      "T(?<hour>[0-9]{2}):(?<minute>[0-9]{2}):(?<second>[0-9]{2})(?:\\.(?<fraction>[0-9]+))?";
  private static final String ZONE = "(?<zone>Z|[+-][0-9]{2}:[0-9]{2})?";
  private static final Pattern DATE = Pattern.compile(DAY + ZONE);
  private static final Pattern DATE_TIME = Pattern.compile(DAY + CLOCK + ZONE);
  private static final Set<String> DATE_TYPES = types("Date", "date");
  private static final Set<String> DATE_TIME_TYPES = types("DateTime", "dateTime", "dateTimeStamp");

  private Times() {}

  public static String format(OffsetDateTime time) {
    // XML Schema has no seconds in an offset, and no plus sign before a long year.
    boolean wholeMinutes = time.getOffset().getTotalSeconds() % 60 == 0;
    String text =
        DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
            wholeMinutes ? time : time.withOffsetSameInstant(ZoneOffset.UTC));
    return text.startsWith("+") ? text.substring(1) : text;
  }

  /** The literal's value, or null if it is not a well-formed time or date. */
  public static @Nullable OffsetDateTime parse(Literal literal) {
    boolean date = isDate(literal);
    if (!date && !DATE_TIME_TYPES.contains(literal.datatype().text())) {
      return null;
    }
    Matcher parts = (date ? DATE : DATE_TIME).matcher(literal.text());
    if (!parts.matches()) {
      return null;
    }
    try {
      LocalDate day =
          LocalDate.of(field(parts, "year"), field(parts, "month"), field(parts, "day"));
      String zone = parts.group("zone");
      return (date ? day.atStartOfDay() : atClock(day, parts))
          .atOffset(zone == null ? ZoneOffset.UTC : ZoneOffset.of(zone));
    } catch (DateTimeException outOfRange) {
      return null;
    }
  }

  static boolean isDate(Literal literal) {
    return DATE_TYPES.contains(literal.datatype().text());
  }

  private static LocalDateTime atClock(LocalDate day, Matcher parts) {
    int hour = field(parts, "hour");
    int minute = field(parts, "minute");
    int second = field(parts, "second");
    String fraction = Objects.toString(parts.group("fraction"), "") + "000000000";
    int nanos = Integer.parseInt(fraction.substring(0, 9));
    boolean endOfDay = hour == 24 && minute == 0 && second == 0 && nanos == 0;
    return endOfDay ? day.plusDays(1).atStartOfDay() : day.atTime(hour, minute, second, nanos);
  }

  private static int field(Matcher parts, String name) {
    return Integer.parseInt(parts.group(name));
  }

  private static Set<String> types(String schemaOrgName, String... xsdNames) {
    Set<String> types = new HashSet<>(SchemaOrg.spellings(schemaOrgName));
    for (String name : xsdNames) {
      types.add(Vocabulary.XSD + name);
    }
    return Set.copyOf(types);
  }
}
