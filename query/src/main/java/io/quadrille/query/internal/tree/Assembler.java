package io.quadrille.query.internal.tree;

import static java.util.Objects.requireNonNull;

import io.quadrille.Cursor;
import io.quadrille.Iri;
import io.quadrille.Row;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.Via;
import io.quadrille.query.internal.tree.Allowance.Charge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds the objects of a selection, a level at a time.
 *
 * <p>A node that several parents share is fetched and held once, but it is written out under each.
 * So each node knows its number of copies, and is charged for all. A result that would explode thus
 * fails on the way down, before its deeper levels are read.
 */
public final class Assembler {
  private static final String PREDICATE = "predicate";

  // The heap that each part of a result takes, apart from its text.
  private static final int OBJECT_BYTES = 64;
  private static final int MEMBER_BYTES = 48;
  private static final int VALUE_BYTES = 48;

  /** The quotes, brackets and commas around anything that is written. */
  private static final int PUNCTUATION = 4;

  /**
   * How a language shows things.
   *
   * @param objects makes an empty object, which decides the order of its keys
   */
  public record Style(
      Supplier<Map<String, @Nullable Object>> objects, Function<Term, Object> values) {}

  private static final class Node {
    final Map<String, @Nullable Object> object;

    /** Not a whole number, as it may grow past any. */
    double copies;

    Node(Map<String, @Nullable Object> object) {
      this.object = object;
    }
  }

  private final Reader reader;
  private final Allowance allowance;
  private final Search search;
  private final Style style;

  public Assembler(Reader reader, Style style) {
    this.reader = reader;
    this.allowance = reader.allowance();
    this.search = new Search(reader);
    this.style = style;
  }

  /** Hands over the nodes that a selection takes from the whole graph, a batch at a time. */
  public void find(List<Condition> conditions, Cut cut, Consumer<List<Term>> found) {
    search.find(conditions, cut, found);
  }

  /** The objects for a selection from the whole graph, in the order of their nodes. */
  public List<Object> all(Selection selection, Charge result) {
    try (Charge held = allowance.charge()) {
      List<Term> nodes = new ArrayList<>();
      find(
          selection.conditions(),
          selection.cut(),
          batch -> {
            batch.forEach(held::add);
            nodes.addAll(batch);
          });
      nodes.sort(allowance.termOrder());
      return objects(nodes, selection.fields(), result);
    }
  }

  /** An object for each of these distinct nodes. What they take is added to the charge. */
  public List<Object> objects(List<Term> nodes, List<Field> fields, Charge result) {
    Level level = new Level(result);
    List<Object> objects = nodes.stream().map(node -> level.add(node, 1)).toList();
    level.fill(fields);
    return objects;
  }

  /** The nodes that one field leads to, from all its parents. */
  private final class Level {
    private final Map<Term, Node> nodes = new LinkedHashMap<>();
    private final Charge result;

    Level(Charge result) {
      this.result = result;
    }

    /** The node's object, which is empty until the level is filled. */
    Object add(Term term, double copies) {
      Node node = nodes.get(term);
      charge(node == null ? OBJECT_BYTES : Integer.BYTES, copies, 0);
      if (node == null) {
        node = new Node(style.objects().get());
        nodes.put(term, node);
      }
      node.copies += copies;
      return node.object;
    }

    void fill(List<Field> fields) {
      List<List<Term>> batches = Reader.batches(List.copyOf(nodes.keySet()), Reader.BATCH);
      for (Field field : fields) {
        if (field.source() instanceof Field.Nested nested) {
          nest(field, nested, batches);
        } else {
          batches.forEach(batch -> fill(field, batch));
        }
      }
    }

    private void fill(Field field, List<Term> batch) {
      try (Charge held = allowance.charge()) {
        if (field.source() instanceof Field.Values values) {
          Map<Term, List<Term>> found =
              search.neighbours().of(batch, values.edge(), List.of(), values.cut(), held);
          batch.forEach(term -> put(term, field, field.key(), found.getOrDefault(term, List.of())));
        } else if (field.source() instanceof Field.Properties properties) {
          readProperties(batch, properties.labels(), held)
              .forEach((of, values) -> put(of.node(), field, of.key(), List.copyOf(values)));
        } else {
          for (Term term : batch) {
            Term value = field.source() instanceof Field.Given given ? given.term() : term;
            put(term, field, field.key(), List.of(value));
          }
        }
      }
    }

    private void nest(Field field, Field.Nested nested, List<List<Term>> batches) {
      Selection selection = nested.selection();
      Level below = new Level(result);
      Map<Term, List<Object>> objects = new HashMap<>();
      try (Charge held = allowance.charge()) {
        for (List<Term> batch : batches) {
          Map<Term, List<Term>> found =
              search
                  .neighbours()
                  .of(batch, nested.edge(), selection.conditions(), selection.cut(), held);
          for (Term parent : batch) {
            double copies = node(parent).copies;
            List<Term> children = found.getOrDefault(parent, List.of());
            objects.put(parent, children.stream().map(child -> below.add(child, copies)).toList());
          }
        }
        below.fill(selection.fields());
      }
      nodes.forEach(
          (parent, node) -> place(node, field, field.key(), requireNonNull(objects.get(parent))));
    }

    private void put(Term owner, Field field, String key, List<Term> terms) {
      Node node = node(owner);
      for (Term term : terms) {
        long characters = Allowance.characters(term);
        charge(VALUE_BYTES + characters, node.copies, characters);
      }
      place(node, field, key, terms.stream().map(style.values()).toList());
    }

    private void place(Node node, Field field, String key, List<Object> values) {
      int before = node.object.size();
      field.placement().put(node.object, key, values);
      charge((long) MEMBER_BYTES * (node.object.size() - before), node.copies, key.length());
    }

    private Node node(Term term) {
      return requireNonNull(nodes.get(term));
    }

    private void charge(long heapBytes, double copies, long characters) {
      allowance.checkpoint();
      result.add((long) ((double) heapBytes + copies * (double) (characters + PUNCTUATION)));
    }
  }

  private record Property(Term node, String key) {}

  private Map<Property, Set<Term>> readProperties(
      List<Term> nodes, List<Term> labels, Charge held) {
    Map<Property, Set<Term>> properties = new LinkedHashMap<>();
    Traversal parents = Edge.within(labels, reader.graph().v(nodes).tag(Neighbours.PARENT));
    try (Cursor<Row> rows = reader.rows(parents.out(Via.any().tag(PREDICATE)))) {
      while (rows.hasNext()) {
        Row row = rows.next();
        if (row.get(PREDICATE) instanceof Iri predicate) {
          held.add(predicate);
          held.add(row.get(Row.NODE));
          properties
              .computeIfAbsent(
                  new Property(row.get(Neighbours.PARENT), predicate.text()),
                  first -> new TreeSet<>(allowance.termOrder()))
              .add(row.get(Row.NODE));
        }
      }
    }
    return properties;
  }
}
