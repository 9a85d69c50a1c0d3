package io.quadrille.language;

import io.quadrille.GraphView;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Queries that are run one after another, where each may use what those before it defined. For one
 * thread at a time. Between runs it holds no snapshot, so there is nothing to close.
 */
public interface QuerySession {
  /**
   * As {@link QueryLanguage#run}. Each run reads the state that the graph has then, within its own
   * limits. One that fails leaves the session usable, with what it had defined so far.
   */
  Outcome run(
      GraphView graph, String text, QueryOptions options, Consumer<@Nullable Object> results);
}
