package io.quadrille.formats.internal.jsonld;

import io.quadrille.formats.internal.document.Base;
import io.quadrille.formats.internal.text.Wording;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A survey of all the contexts in a document, made before Titanium is given it.
 *
 * <p>A term may be defined by another, which Titanium follows by recursion, joining their texts. So
 * the definitions of all contexts are merged into one graph. If that has no cycle, its deepest path
 * bounds the recursion, and its longest bounds every IRI, however often a context is applied.
 */
final class Contexts {
  private static final int MAX_CHAIN = 32;
  private static final String CONTEXT = "@context";
  private static final String VOCAB = "@vocab";
  private static final String BASE = "@base";

  /** The context of a term, with how many contexts and definitions it holds at any depth. */
  record Scoped(String term, long contexts, long definitions) {}

  private static final class Definition {
    final Set<String> uses = new LinkedHashSet<>();
    long length;
    // Of the longest and the deepest path from here. The depth is 0 until they are known.
    long reach;
    int depth;
  }

  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final List<Scoped> scoped = new ArrayList<>();
  private long count;
  private long defined;
  private int bases;
  private long stepsInBases;
  private long appended;
  private boolean needsBase;
  private long longestIri;

  /**
   * Surveys a document.
   *
   * @throws IllegalArgumentException if its contexts could make IRIs grow without bound
   */
  Contexts(JsonValue document) {
    find(document);
    for (String term : definitions.keySet()) {
      longestIri = Math.max(longestIri, measure(term, 1).reach);
    }
  }

  /** How many contexts there are, remote ones included. */
  long count() {
    return count;
  }

  long terms() {
    return definitions.size();
  }

  List<Scoped> scoped() {
    return scoped;
  }

  /** The most that a context can add to the length of a term. */
  long longestIri() {
    return longestIri + appended;
  }

  /** How many contexts set a base. */
  int bases() {
    return bases;
  }

  /** How many slashes the bases and vocabularies have between them. */
  long stepsInBases() {
    return stepsInBases;
  }

  /** Whether a relative vocabulary makes the base matter for more than resolving ids. */
  boolean needsBase() {
    return needsBase;
  }

  private void find(JsonValue value) {
    if (value instanceof JsonArray array) {
      array.forEach(this::find);
    } else if (value instanceof JsonObject object) {
      object.forEach(
          (key, member) -> {
            if (key.equals(CONTEXT)) {
              survey(member, false);
            } else if (!key.equals("@value")) {
              find(member);
            }
          });
    }
  }

  private void survey(JsonValue context, boolean ofTerm) {
    if (context instanceof JsonArray array) {
      array.forEach(each -> survey(each, ofTerm));
      return;
    }
    count++;
    if (context instanceof JsonObject object) {
      object.forEach((term, definition) -> define(term, definition, ofTerm));
    }
  }

  private void define(String term, JsonValue definition, boolean ofTerm) {
    if (term.equals(BASE) || term.equals(VOCAB)) {
      bases += term.equals(BASE) ? 1 : 0;
      stepsInBases += definition.toString().chars().filter(c -> c == '/').count();
      if (definition instanceof JsonString iri && !Base.isAbsolute(iri.getString())) {
        append(term, iri.getString(), ofTerm);
        return;
      }
    }
    if (term.equals(CONTEXT)) {
      survey(definition, ofTerm);
      return;
    }
    Definition entry = definitions.computeIfAbsent(term, unseen -> new Definition());
    defined++;
    use(term, term, entry);
    if (definition instanceof JsonObject expanded) {
      for (String key : List.of("@id", "@reverse", "@type", "@index")) {
        if (expanded.get(key) instanceof JsonString iri) {
          use(term, iri.getString(), entry);
        }
      }
      if (expanded.containsKey(CONTEXT)) {
        long countBefore = count;
        long definedBefore = defined;
        survey(expanded.getOrDefault(CONTEXT, JsonValue.NULL), true);
        scoped.add(new Scoped(term, count - countBefore, defined - definedBefore));
      }
    } else if (definition instanceof JsonString iri) {
      use(term, iri.getString(), entry);
    }
  }

  /** A relative base or vocabulary is added to the one before, each time its context applies. */
  private void append(String keyword, String reference, boolean ofTerm) {
    if (ofTerm && !reference.isEmpty()) {
      throw new IllegalArgumentException(
          "a relative " + keyword + " in the context of a term is not supported");
    }
    needsBase |= keyword.equals(VOCAB);
    appended += reference.length();
  }

  private static void use(String term, String iri, Definition entry) {
    entry.length = Math.max(entry.length, iri.length());
    int colon = iri.indexOf(':', 1);
    if (colon > 0 && !iri.startsWith("//", colon + 1)) {
      entry.uses.add(iri.substring(0, colon));
    }
    if (!iri.equals(term)) {
      entry.uses.add(iri);
    }
    if (!Base.isAbsolute(iri) && !term.startsWith("@")) {
      entry.uses.add(VOCAB);
    }
  }

  private Definition measure(String term, int level) {
    Definition entry = definitions.get(term);
    if (entry == null) {
      return new Definition();
    }
    if (entry.depth == 0 && level <= MAX_CHAIN) {
      long reach = 0;
      int depth = 0;
      for (String used : entry.uses) {
        Definition below = measure(used, level + 1);
        reach = Math.max(reach, below.reach);
        depth = Math.max(depth, below.depth);
      }
      entry.reach = reach + entry.length;
      entry.depth = depth + 1;
    }
    if (level > MAX_CHAIN || entry.depth > MAX_CHAIN) {
      throw new IllegalArgumentException(
          "the term \"%s\" is defined by itself, or through more than %d others"
              .formatted(Wording.excerpt(term), MAX_CHAIN));
    }
    return entry;
  }
}
