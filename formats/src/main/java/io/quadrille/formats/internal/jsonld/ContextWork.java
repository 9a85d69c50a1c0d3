package io.quadrille.formats.internal.jsonld;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.HashMap;
import java.util.Map;

/**
 * An estimate of the work of applying a document's contexts, which can be quadratic in its size.
 * Titanium copies all terms for each context, works through the context of a term again wherever
 * that term is used, and copies a map's values for each of its keys.
 */
final class ContextWork {
  // In units of about the time that it takes to write a character of a quad.
  private static final int COPY = 4;
  private static final int DEFINITION = 128;
  private static final int VALUES_COPIED_PER_UNIT = 2;

  private final Contexts contexts;
  private final Map<String, Double> costOfUse = new HashMap<>();

  private ContextWork(Contexts contexts) {
    this.contexts = contexts;
  }

  static long of(JsonObject document, Contexts contexts) {
    ContextWork work = new ContextWork(contexts);
    for (Contexts.Scoped scoped : contexts.scoped()) {
      work.costOfUse.merge(scoped.term(), work.costOf(scoped), Math::max);
    }
    double uses = contexts.count() == 0 ? 0 : work.workIn(document);
    double setUp =
        work.copies(contexts.count()) + (double) contexts.count() * contexts.longestIri();
    return (long) Math.min(uses + setUp, Long.MAX_VALUE / 2.0);
  }

  private double costOf(Contexts.Scoped scoped) {
    return copies(scoped.contexts()) + (double) scoped.definitions() * DEFINITION;
  }

  private double copies(long count) {
    return (double) count * contexts.terms() * COPY;
  }

  /** A term is used as a key, for each of its values, or as a type, which any string may be. */
  private double workIn(JsonValue value) {
    if (value instanceof JsonString string) {
      return costOfUse.getOrDefault(string.getString(), 0.0);
    }
    if (value instanceof JsonArray array) {
      return array.stream().mapToDouble(this::workIn).sum();
    }
    double cost = 0;
    if (value instanceof JsonObject object) {
      for (Map.Entry<String, JsonValue> member : object.entrySet()) {
        Double each = costOfUse.get(member.getKey());
        cost += each == null ? 0 : each * valuesIn(member.getValue());
        cost += member.getKey().equals("@context") ? 0 : workIn(member.getValue());
        int items = member.getValue() instanceof JsonArray array ? array.size() : 1;
        cost += (double) items * object.size() / VALUES_COPIED_PER_UNIT;
      }
    }
    return cost;
  }

  /** Any of these may get the term's context, since an object may be a map or wrap a list. */
  private static long valuesIn(JsonValue value) {
    if (value instanceof JsonArray array) {
      return 1 + array.stream().mapToLong(ContextWork::valuesIn).sum();
    }
    return value instanceof JsonObject object
        ? 1 + object.values().stream().mapToLong(ContextWork::valuesIn).sum()
        : 1;
  }
}
