package io.quadrille.app.internal.http;

import io.quadrille.language.Outcome;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A query that is ready to run. */
@FunctionalInterface
interface ResultSource {
  Outcome run(Consumer<@Nullable Object> results) throws IOException;
}
