package io.quadrille.formats.internal.jsonld;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.expansion.Expansion;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * Keeps Titanium from logging a warning for each odd key or tag, which we report once and with its
 * place. An application's own use of Titanium logs as before.
 */
final class TitaniumLog {
  private static final ThreadLocal<Boolean> MUTED = ThreadLocal.withInitial(() -> false);

  /** Held here, since a logger that nothing refers to forgets its filter. */
  private static final List<Logger> LOGGERS =
      Stream.of(
              "context.ActiveContextBuilder",
              "context.TermDefinitionBuilder",
              "expansion.ObjectExpansion1314",
              "expansion.UriExpansion")
          .map(name -> Logger.getLogger("com.apicatalog.jsonld." + name))
          .toList();

  static {
    LOGGERS.forEach(logger -> logger.setFilter(entry -> !MUTED.get()));
  }

  private TitaniumLog() {}

  static JsonValue computeQuietly(Expansion expansion) throws JsonLdError {
    MUTED.set(true);
    try {
      return expansion.compute();
    } finally {
      MUTED.remove();
    }
  }
}
