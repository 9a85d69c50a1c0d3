package io.quadrille.formats.internal.jsonld;

import static io.quadrille.formats.internal.jsonld.Contexts.BASE;
import static io.quadrille.formats.internal.jsonld.Contexts.CONTEXT;
import static io.quadrille.formats.internal.jsonld.Contexts.VOCAB;
import static io.quadrille.formats.internal.jsonld.JsonTree.JSON;

import io.quadrille.formats.internal.document.Base;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.HashSet;
import java.util.Set;

/**
 * A document with its base taken out. Titanium must never have one: its resolver undoes percent
 * escapes, and gives the base itself for any reference that has a space.
 */
final class Unbased {
  private final Base given;
  private final JsonObject document;
  private final Set<String> terms = new HashSet<>();
  private Base base;
  private boolean hasVocabulary;

  /**
   * Takes the base out of the top-level context.
   *
   * @throws IllegalArgumentException if one base does not serve the whole document
   */
  Unbased(JsonObject original, Contexts contexts, Base given) {
    this.given = given;
    this.base = given;
    JsonValue context = original.get(CONTEXT);
    this.document =
        context == null
            ? original
            : JSON.createObjectBuilder(original).add(CONTEXT, rewrite(context)).build();
    if (contexts.hasInnerBase() || (contexts.hasInnerReset() && !base.equals(given))) {
      throw new IllegalArgumentException(
          "a @base for only a part of a top-level object is not supported");
    }
    if (contexts.hasInnerRelativeVocabulary() && !hasVocabulary) {
      throw new IllegalArgumentException(
          "a relative @vocab in an inner context needs a @vocab in the top-level one");
    }
  }

  JsonObject document() {
    return document;
  }

  /** What the document's relative IRIs are to be resolved against. */
  Base base() {
    return base;
  }

  private JsonValue rewrite(JsonValue context) {
    if (context instanceof JsonArray array) {
      JsonArrayBuilder items = JSON.createArrayBuilder();
      array.forEach(item -> items.add(rewrite(item)));
      return items.build();
    }
    if (context instanceof JsonObject object) {
      return rewriteDefinitions(object);
    }
    // A remote context may bring a vocabulary, and null undoes all that came before.
    hasVocabulary = context instanceof JsonString;
    if (!hasVocabulary) {
      base = given;
      terms.clear();
    }
    return context;
  }

  private JsonObject rewriteDefinitions(JsonObject context) {
    JsonObjectBuilder rewritten = JSON.createObjectBuilder(context);
    if (context.get(BASE) instanceof JsonString declared) {
      base = base.within(declared.getString());
      rewritten.remove(BASE);
    } else if (JsonValue.NULL.equals(context.get(BASE))) {
      base = new Base("");
    }
    if (context.get(VOCAB) instanceof JsonString vocabulary) {
      String reference = vocabulary.getString();
      if (!hasVocabulary && !reference.contains(":") && !terms.contains(reference)) {
        String resolved = base.resolve(reference);
        rewritten.add(VOCAB, Base.isAbsolute(resolved) ? resolved : Expander.RELATIVE + resolved);
      }
      hasVocabulary = true;
    } else if (context.containsKey(VOCAB)) {
      hasVocabulary = false;
    }
    terms.addAll(context.keySet());
    return rewritten.build();
  }
}
