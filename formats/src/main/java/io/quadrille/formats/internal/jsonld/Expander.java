package io.quadrille.formats.internal.jsonld;

import static io.quadrille.formats.internal.jsonld.JsonTree.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.JsonLdOptions.ProcessingPolicy;
import com.apicatalog.jsonld.context.ActiveContext;
import com.apicatalog.jsonld.context.cache.LruCache;
import com.apicatalog.jsonld.document.Document;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.expansion.Expansion;
import com.apicatalog.jsonld.processor.ProcessingRuntime;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import io.quadrille.AbortedException;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.document.Base;
import io.quadrille.formats.internal.document.RemoteDocuments;
import io.quadrille.formats.internal.json.JsonText;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.formats.internal.text.Wording;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.net.URI;
import java.util.function.Consumer;

/** Has Titanium put documents into the expanded form, which has no contexts. */
final class Expander {
  /**
   * The vocabulary of a document that has no context, which is taken off again. Without one, a key
   * that is a relative IRI would be dropped, although Cayley and we write such keys.
   */
  static final String RELATIVE = "x-quadrille-relative:/";

  /** A document, whose relative IRIs are still to be resolved against the base. */
  record Expanded(JsonValue value, Base base) {}

  private final ReadOptions options;
  private final JsonLdOptions settings = new JsonLdOptions((uri, ignored) -> fetch(uri));
  private final ProcessingRuntime runtime =
      new ProcessingRuntime(settings) {
        @Override
        public void tick() {
          AbortedException.throwIfInterrupted();
        }
      };

  Expander(ReadOptions options) {
    this.options = options;
    settings.setUriValidation(UriValidationPolicy.SchemeOnly);
    settings.setDocumentCache(new LruCache<>(16));
    // The standard drops a key that no context defines. Failing once is the way to learn of it.
    settings.setUndefinedTermsPolicy(ProcessingPolicy.Fail);
  }

  /**
   * Expands a document.
   *
   * @param dropped is told of the first key that is dropped
   */
  Expanded expand(JsonObject document, Contexts contexts, Consumer<String> dropped)
      throws JsonLdError {
    try {
      return expand(document, contexts);
    } catch (JsonLdError e) {
      if (e.getCode() != JsonLdErrorCode.UNDEFINED_TERM) {
        throw e;
      }
      dropped.accept(String.valueOf(e.getMessage()).replaceAll("(?s)^[^\\[]*\\[|][^]]*$", ""));
      settings.setUndefinedTermsPolicy(ProcessingPolicy.Ignore);
      return expand(document, contexts);
    }
  }

  private Expanded expand(JsonObject document, Contexts contexts) throws JsonLdError {
    Unbased unbased = new Unbased(document, contexts, Base.of(options));
    URI address = options.base().map(URI::create).orElse(null);
    ActiveContext context = new ActiveContext(runtime);
    if (contexts.count() == 0 && !options.isStrict()) {
      JsonObject vocabulary = JSON.createObjectBuilder().add("@vocab", RELATIVE).build();
      context = context.newContext().create(vocabulary, address);
    }
    Expansion expansion = Expansion.with(context, unbased.document(), null, address);
    return new Expanded(TitaniumLog.computeQuietly(expansion), unbased.base());
  }

  private Document fetch(URI address) throws JsonLdError {
    try {
      RemoteDocuments.Fetched fetched =
          RemoteDocuments.fetch(
              "context", address.toString(), "application/ld+json, application/json", options);
      String name = Wording.excerpt(fetched.address().toString());
      JsonText json =
          new JsonText(new TextInput(fetched.content(), name, options.withEncoding(UTF_8)));
      Footprint footprint = new Footprint(options.maxLineBytes(), json::error);
      if (!(new JsonTree(json, footprint).read(json.next(), 0) instanceof JsonObject object)) {
        throw json.error("expected an object with a context");
      }
      json.expectEnd();
      Contexts contexts = new Contexts(object);
      footprint.addContexts(contexts);
      // The standard has the base of a remote context ignored.
      Document document =
          JsonDocument.of(new Unbased(object, contexts, Base.of(options)).document());
      document.setDocumentUrl(fetched.address());
      return document;
    } catch (IOException e) {
      throw new JsonLdError(JsonLdErrorCode.LOADING_REMOTE_CONTEXT_FAILED, e);
    }
  }
}
