package io.quadrille.formats.internal.jsonld;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import com.apicatalog.jcs.Jcs;
import io.quadrille.Iri;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.Vocabulary;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.document.Base;
import io.quadrille.formats.internal.document.Document;
import io.quadrille.formats.internal.text.Doubles;
import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns an expanded document into quads, by the rules of JSON-LD 1.1. What RDF lacks but a store
 * can hold, a relative IRI or a blank node as predicate, is kept.
 *
 * <p>It throws {@link IllegalArgumentException} at a term that cannot be made.
 */
final class ExpandedForm {
  private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  private static final Iri TYPE = iri(RDF + "type");
  private static final Iri FIRST = iri(RDF + "first");
  private static final Iri REST = iri(RDF + "rest");
  private static final Iri NIL = iri(RDF + "nil");

  /** From here on, even a whole number is a double. */
  private static final BigDecimal LEAST_DOUBLE = BigDecimal.TEN.pow(21);

  private final Document document;
  private final ReadOptions options;
  private final Base base;

  ExpandedForm(Document document, ReadOptions options, Base base) {
    this.document = document;
    this.options = options;
    this.base = base;
  }

  /** Adds a top-level object. One that has nothing but a graph stands for the default graph. */
  void addRoot(JsonValue root) {
    boolean wrapper =
        root instanceof JsonObject object && object.size() == 1 && object.containsKey("@graph");
    addNodes(wrapper ? root.asJsonObject().get("@graph") : root, null);
  }

  void addNodes(@Nullable JsonValue nodes, @Nullable Term graph) {
    for (JsonValue item : items(nodes)) {
      if (item instanceof JsonObject node && !node.containsKey("@value")) {
        addNode(node, graph);
      }
    }
  }

  private Term addNode(JsonObject node, @Nullable Term graph) {
    JsonValue id = node.get("@id");
    Term subject = id == null ? document.newNode() : name(id);
    node.forEach(
        (key, values) -> {
          switch (key) {
            case "@type" -> items(values).forEach(type -> add(subject, TYPE, name(type), graph));
            case "@graph" -> addNodes(values, subject);
            case "@included" -> addNodes(values, graph);
            case "@reverse" -> addReversed(subject, values.asJsonObject(), graph);
            default -> addProperty(subject, key, values, graph);
          }
        });
    return subject;
  }

  private void addProperty(Term subject, String key, JsonValue values, @Nullable Term graph) {
    if (!key.startsWith("@")) {
      Term predicate = name(key);
      items(values).forEach(item -> add(subject, predicate, object(item, graph), graph));
    }
  }

  private void addReversed(Term object, JsonObject properties, @Nullable Term graph) {
    properties.forEach(
        (key, subjects) ->
            items(subjects).forEach(item -> add(object(item, graph), name(key), object, graph)));
  }

  private Term object(JsonValue item, @Nullable Term graph) {
    JsonObject object = item.asJsonObject();
    if (object.containsKey("@value")) {
      return value(object);
    }
    return object.containsKey("@list")
        ? addList(items(object.get("@list")), graph)
        : addNode(object, graph);
  }

  private Term addList(List<JsonValue> items, @Nullable Term graph) {
    Term head = items.isEmpty() ? NIL : document.newNode();
    Term cell = head;
    for (int i = 0; i < items.size(); i++) {
      Term rest = i == items.size() - 1 ? NIL : document.newNode();
      add(cell, FIRST, object(items.get(i), graph), graph);
      add(cell, REST, rest, graph);
      cell = rest;
    }
    return head;
  }

  private Term value(JsonObject object) {
    JsonValue value = object.getOrDefault("@value", JsonValue.NULL);
    String type = object.getString("@type", null);
    if ("@json".equals(type)) {
      return literal(Jcs.canonize(value), iri(RDF + "JSON"));
    }
    Iri datatype = type == null ? null : resolve(type);
    if (value instanceof JsonNumber number) {
      return number(number.bigDecimalValue(), datatype);
    }
    if (!(value instanceof JsonString string)) {
      return literal(value.toString(), datatype == null ? Vocabulary.XSD_BOOLEAN : datatype);
    }
    if (object.containsKey("@language")) {
      return literal(string.getString(), object.getString("@language"));
    }
    return literal(string.getString(), datatype == null ? Vocabulary.XSD_STRING : datatype);
  }

  private static Term number(BigDecimal value, @Nullable Iri datatype) {
    boolean isDouble =
        value.stripTrailingZeros().scale() > 0
            || value.abs().compareTo(LEAST_DOUBLE) >= 0
            || Vocabulary.XSD_DOUBLE.equals(datatype);
    Iri usual = isDouble ? Vocabulary.XSD_DOUBLE : Vocabulary.XSD_INTEGER;
    return literal(
        isDouble ? Doubles.canonical(value.doubleValue()) : value.toBigInteger().toString(),
        datatype == null ? usual : datatype);
  }

  private Term name(JsonValue id) {
    if (id instanceof JsonString string) {
      return name(string.getString());
    }
    throw new IllegalArgumentException("an @id or @type looks like a keyword, and so is no IRI");
  }

  private Term name(String id) {
    return id.length() > 2 && id.startsWith("_:")
        ? Document.keptNode(id.substring(2))
        : resolve(id);
  }

  private Iri resolve(String id) {
    String reference =
        id.startsWith(Expander.RELATIVE) ? id.substring(Expander.RELATIVE.length()) : id;
    document.charge(Base.isAbsolute(reference) ? 0 : base.iri().length());
    String resolved = base.resolve(reference);
    if (options.isStrict() && !Base.isAbsolute(resolved)) {
      throw new IllegalArgumentException(Base.stillRelative(resolved));
    }
    return iri(resolved);
  }

  private void add(Term subject, Term predicate, Term object, @Nullable Term graph) {
    document.add(new Quad(subject, predicate, object, graph));
  }

  private static List<JsonValue> items(@Nullable JsonValue value) {
    return value instanceof JsonArray array ? array : value == null ? List.of() : List.of(value);
  }
}
