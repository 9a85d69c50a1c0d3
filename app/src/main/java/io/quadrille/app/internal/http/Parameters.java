package io.quadrille.app.internal.http;

import java.util.List;
import java.util.Optional;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.util.UrlEncoded;

/** The parameters of a URL or a form. An empty one counts as absent, as it does for Cayley. */
final class Parameters {
  private final Fields values = new Fields(/* caseSensitive= */ true);

  private Parameters() {}

  /** Javalin's own parser drops what it cannot decode, and a dropped filter widens an answer. */
  static Parameters parse(String encoded) {
    Parameters parameters = new Parameters();
    try {
      UrlEncoded.decodeUtf8To(encoded, 0, encoded.length(), parameters.values);
    } catch (IllegalArgumentException e) {
      throw Refusal.badRequest("The parameters are not percent-encoded UTF-8: " + e.getMessage());
    }
    return parameters;
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  boolean hasEmpty(String name) {
    return values.getValuesOrEmpty(name).contains("");
  }

  List<String> all(String name) {
    return values.getValuesOrEmpty(name).stream().filter(value -> !value.isEmpty()).toList();
  }

  Optional<String> text(String name) {
    return all(name).stream().findFirst();
  }

  Optional<Long> number(String name) {
    try {
      return text(name).map(Long::valueOf);
    } catch (NumberFormatException e) {
      throw wrong(name, "a whole number");
    }
  }

  Optional<Boolean> truth(String name) {
    return choice(name, "true", "false").map(Boolean::valueOf);
  }

  Optional<String> choice(String name, String first, String second) {
    Optional<String> value = text(name);
    if (value.isPresent() && !List.of(first, second).contains(value.get())) {
      throw wrong(name, first + " or " + second);
    }
    return value;
  }

  private Refusal wrong(String name, String expected) {
    return Refusal.badRequest(
        "The parameter %s must be %s, not \"%s\"".formatted(name, expected, text(name).orElse("")));
  }
}
