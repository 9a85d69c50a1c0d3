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
import java.util.regex.Pattern;

/**
 * A survey of all the contexts in a document, made before Titanium is given it.
 *
 * <p>A term may be defined by another, which Titanium follows by recursion, joining their texts. So
 * the definitions of all contexts are merged into one graph. If that has no cycle, its deepest path
 * bounds the recursion, and its longest bounds every IRI, however often a context is applied.
 */
final class Contexts {
  static final String CONTEXT = "@context";
  static final String VOCAB = "@vocab";
  static final String BASE = "@base";

  private static final int MAX_CHAIN = 32;
  private static final Pattern KEYWORD = Pattern.compile("@[A-Za-z]++");

  /** What a context applies to. */
  private enum Scope {
    DOCUMENT,
    PART,
    TERM
  }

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
  private long appended;
  private boolean innerBase;
  private boolean innerReset;
  private boolean innerRelativeVocabulary;
  private long longestIri;

  /**
   * Surveys a document.
   *
   * @throws IllegalArgumentException if its contexts could make IRIs grow without bound
   */
  Contexts(JsonValue document) {
    find(document, Scope.DOCUMENT);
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

  /** Whether a base is set for less than the whole document. */
  boolean hasInnerBase() {
    return innerBase;
  }

  /** Whether a null context undoes the base for less than the whole document. */
  boolean hasInnerReset() {
    return innerReset;
  }

  boolean hasInnerRelativeVocabulary() {
    return innerRelativeVocabulary;
  }

  private void find(JsonValue value, Scope scope) {
    if (value instanceof JsonArray array) {
      array.forEach(item -> find(item, Scope.PART));
    } else if (value instanceof JsonObject object) {
      object.forEach(
          (key, member) -> {
            if (key.equals(CONTEXT)) {
              survey(member, propagates(member) ? scope : Scope.PART);
            } else if (!key.equals("@value")) {
              find(member, Scope.PART);
            }
          });
    }
  }

  private static boolean propagates(JsonValue context) {
    return !(context instanceof JsonObject object) || object.getBoolean("@propagate", true);
  }

  private void survey(JsonValue context, Scope scope) {
    if (context instanceof JsonArray array) {
      array.forEach(each -> survey(each, scope));
      return;
    }
    count++;
    innerReset |= scope != Scope.DOCUMENT && context.equals(JsonValue.NULL);
    if (context instanceof JsonObject object) {
      object.forEach((term, definition) -> define(term, definition, scope));
    }
  }

  private void define(String term, JsonValue definition, Scope scope) {
    if (term.equals(BASE) || term.equals(VOCAB)) {
      innerBase |= scope != Scope.DOCUMENT && term.equals(BASE);
      if (definition instanceof JsonString iri && !Base.isAbsolute(iri.getString())) {
        append(term, iri.getString(), scope);
        return;
      }
    }
    if (term.equals(CONTEXT)) {
      survey(definition, scope == Scope.TERM ? scope : Scope.PART);
      return;
    }
    Definition entry = definitions.computeIfAbsent(term, unseen -> new Definition());
    defined++;
    if (term.contains(":") || !hasOwnIri(term, definition)) {
      use(term, term, entry);
    }
    if (definition instanceof JsonObject expanded) {
      for (String key : List.of("@id", "@reverse", "@type", "@index")) {
        if (expanded.get(key) instanceof JsonString iri) {
          use(term, iri.getString(), entry);
        }
      }
      if (expanded.containsKey(CONTEXT)) {
        long countBefore = count;
        long definedBefore = defined;
        survey(expanded.getOrDefault(CONTEXT, JsonValue.NULL), Scope.TERM);
        scoped.add(new Scoped(term, count - countBefore, defined - definedBefore));
      }
    } else if (definition instanceof JsonString iri) {
      use(term, iri.getString(), entry);
    }
  }

  /** Whether the term's IRI is given, and so is not made from the vocabulary and its name. */
  private static boolean hasOwnIri(String term, JsonValue definition) {
    JsonValue id = definition instanceof JsonObject expanded ? expanded.get("@id") : definition;
    return id instanceof JsonString iri ? !iri.getString().equals(term) : id != null;
  }

  /** A relative base or vocabulary is added to the one before, each time its context applies. */
  private void append(String keyword, String reference, Scope scope) {
    if (scope == Scope.TERM && !reference.isEmpty()) {
      throw new IllegalArgumentException(
          "a relative " + keyword + " in the context of a term is not supported");
    }
    innerRelativeVocabulary |=
        scope != Scope.DOCUMENT && keyword.equals(VOCAB) && !reference.contains(":");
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
    if (!Base.isAbsolute(iri) && !term.startsWith("@") && !KEYWORD.matcher(iri).matches()) {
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
