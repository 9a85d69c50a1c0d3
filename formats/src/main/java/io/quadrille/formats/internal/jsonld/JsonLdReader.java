package io.quadrille.formats.internal.jsonld;

import com.apicatalog.jsonld.JsonLdError;
import com.fasterxml.jackson.core.JsonToken;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.document.Document;
import io.quadrille.formats.internal.json.JsonText;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.formats.internal.text.Wording;
import io.quadrille.spi.QuadSource;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON-LD. An object must be held whole, as its context may come last. The items of a
 * top-level array do not bear on each other, and are read one at a time.
 */
public final class JsonLdReader {
  private final TextInput text;
  private final JsonText json;
  private final ReadOptions options;
  private final Document document;
  private final Expander expander;

  private JsonLdReader(TextInput text, ReadOptions options, Document document) {
    this.text = text;
    this.json = new JsonText(text);
    this.options = options;
    this.document = document;
    this.expander = new Expander(options);
  }

  public static QuadSource of(InputStream in, String source, ReadOptions options) {
    TextInput text = new TextInput(in, source, options);
    return new Document(
        text, options, document -> new JsonLdReader(text, options, document).read());
  }

  /** Cayley's dumps hold the document twice, so one may follow another. */
  private void read() {
    for (JsonToken token = json.next(); token != null; token = json.next()) {
      readDocument(token);
      if (options.isStrict()) {
        json.expectEnd();
      }
    }
  }

  private void readDocument(JsonToken first) {
    if (first != JsonToken.START_ARRAY) {
      readObject(first, /* isRoot= */ true);
      return;
    }
    for (JsonToken token = json.next(); token != JsonToken.END_ARRAY; token = json.next()) {
      readObject(token, /* isRoot= */ false);
    }
  }

  private void readObject(@Nullable JsonToken first, boolean isRoot) {
    if (first != JsonToken.START_OBJECT) {
      throw json.error("expected a JSON-LD object");
    }
    Place start = json.startPiece("the JSON-LD document");
    Footprint footprint =
        new Footprint(options.maxLineBytes(), problem -> text.error(start, problem));
    JsonObject object = new JsonTree(json, footprint).read(first, 0).asJsonObject();
    json.endPiece();
    try {
      Contexts contexts = new Contexts(object);
      footprint.addContexts(contexts);
      if (!document.canAfford(ContextWork.of(object, contexts))) {
        throw text.error(
            start, "applying the contexts would take too long for a document this size");
      }
      Expander.Expanded expanded = expander.expand(object, contexts, key -> warn(start, key));
      ExpandedForm form = new ExpandedForm(document, options, expanded.base());
      if (isRoot) {
        form.addRoot(expanded.value());
      } else {
        form.addNodes(expanded.value(), null);
      }
    } catch (JsonLdError | RuntimeException e) {
      text.rethrowForeign(e);
      throw text.error(start, describe(e), e);
    }
  }

  private void warn(Place start, String key) {
    text.warn(
        start,
        "keys that no context defines are left out. The first is \""
            + Wording.excerpt(key)
            + "\".");
  }

  private static String describe(Exception failure) {
    Throwable cause = failure;
    while (cause instanceof JsonLdError && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof IOException unfetched) {
      return String.valueOf(unfetched.getMessage());
    }
    if (cause instanceof JsonLdError invalid) {
      return "invalid JSON-LD: " + Wording.problem(invalid.getMessage());
    }
    // On some malformed input Titanium trips over its own state.
    return cause instanceof IllegalArgumentException
        ? Wording.problem(cause.getMessage())
        : "this is not valid JSON-LD";
  }
}
