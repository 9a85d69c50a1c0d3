package io.quadrille.app.internal.http;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses among media types by a request's Accept header, as RFC 9110 says. */
final class Negotiation {
  private static final Pattern WEIGHT = Pattern.compile("[01](\\.\\d*)?|\\.\\d+");

  private final List<Range> ranges = new ArrayList<>();

  /** A media type, or with wildcards several, and where the client listed it. */
  private record Range(String type, double weight, int place) {
    int wildcards() {
      return type.equals("*/*") ? 2 : type.endsWith("/*") ? 1 : 0;
    }

    boolean covers(String other) {
      return switch (wildcards()) {
        case 0 -> type.equals(other);
        case 1 -> other.startsWith(type.substring(0, type.length() - 1));
        default -> true;
      };
    }
  }

  private record Match(String type, Range range) {}

  /** Without a header, a client takes anything. */
  Negotiation(List<String> headerLines) {
    for (String line : headerLines) {
      for (String entry : line.replaceAll("\"[^\"]*+\"", "").split(",", -1)) {
        if (!entry.isBlank()) {
          ranges.add(range(entry.toLowerCase(Locale.ROOT), ranges.size()));
        }
      }
    }
    if (ranges.isEmpty()) {
      ranges.add(range("*/*", 0));
    }
  }

  /**
   * The type with the greatest weight. Among equals, one that is named beats one under a wildcard,
   * then the client's order counts, and then ours.
   *
   * @param synonyms further types, which are chosen only for a client that names them
   */
  Optional<String> choose(List<String> offered, List<String> synonyms) {
    return Stream.concat(
            offered.stream().flatMap(this::match),
            synonyms.stream().flatMap(this::match).filter(it -> it.range.wildcards() == 0))
        .filter(it -> it.range.weight > 0)
        .sorted(
            Comparator.comparing(
                Match::range,
                Comparator.comparingDouble(Range::weight)
                    .reversed()
                    .thenComparingInt(Range::wildcards)
                    .thenComparingInt(Range::place)))
        .map(Match::type)
        .findFirst();
  }

  /** The narrowest range that covers a type gives it its weight. */
  private Stream<Match> match(String type) {
    return ranges.stream()
        .filter(range -> range.covers(type))
        .min(Comparator.comparingInt(Range::wildcards))
        .map(range -> new Match(type, range))
        .stream();
  }

  private static Range range(String entry, int place) {
    List<String> parts = Stream.of(entry.split(";", -1)).map(String::strip).toList();
    String weight =
        parts.stream().filter(part -> part.startsWith("q=")).findFirst().orElse("q=1").substring(2);
    if (!WEIGHT.matcher(weight).matches()) {
      throw Refusal.badRequest("A weight in Accept must be from 0 to 1, not \"" + weight + "\"");
    }
    // The JDK's HttpURLConnection sends a lone star.
    String type = parts.get(0).equals("*") ? "*/*" : parts.get(0);
    return new Range(type, Double.parseDouble(weight), place);
  }
}
