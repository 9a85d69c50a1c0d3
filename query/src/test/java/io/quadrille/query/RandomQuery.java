package io.quadrille.query;

import static io.quadrille.Term.iri;

import io.quadrille.Quad;
import io.quadrille.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Makes up a small graph and queries on it. Each query comes with its answer, worked out from the
 * list of quads one node at a time.
 */
final class RandomQuery {
  record Case(String text, List<?> answer) {}

  /** Adds a member to a node's object, or says that the node does not match. */
  private interface Member extends BiPredicate<Term, Map<String, Object>> {}

  /** A piece of a query, and the objects that it gives for some nodes. */
  private record Piece(String text, Function<List<Term>, List<Object>> objects) {}

  final List<Quad> quads = new ArrayList<>();
  private final Random random;
  private final int nodeCount;
  private int keys;

  RandomQuery(long seed) {
    random = new Random(seed);
    nodeCount = 2 + random.nextInt(6);
    for (int i = 5 + random.nextInt(50); i > 0; i--) {
      quads.add(new Quad(node(), predicate(), node(), oneIn(2) ? null : label()));
    }
  }

  Case graphQl() {
    Piece root = search(0, List.of(), "");
    Map<String, Object> data = new TreeMap<>();
    data.put("n", byCount(root.objects().apply(allNodes())));
    return new Case("{ n" + root.text() + " }", List.of(data));
  }

  Case mql() {
    Piece root = template(0);
    return new Case("[" + root.text() + "]", root.objects().apply(allNodes()));
  }

  /** Arguments and a selection, with a directive that has already set these labels. */
  private Piece search(int depth, List<Term> labels, String directives) {
    StringJoiner arguments = new StringJoiner(", ", "(", ")").setEmptyValue("");
    List<Member> members = new ArrayList<>();
    while (oneIn(3)) {
      List<Term> values = List.of(node(), node());
      Term predicate = predicate();
      boolean incoming = oneIn(2);
      boolean id = oneIn(3);
      arguments.add((id ? "id" : (incoming ? "~" : "") + predicate) + ": " + values);
      members.add(
          (node, object) ->
              (id ? List.of(node) : ends(node, predicate, incoming, labels))
                  .stream().anyMatch(values::contains));
    }
    int first = oneIn(3) ? random.nextInt(4) : Integer.MAX_VALUE;
    int offset = oneIn(4) ? random.nextInt(3) : 0;
    if (first < Integer.MAX_VALUE || offset > 0) {
      arguments.add("first: " + (first < Integer.MAX_VALUE ? first : -1) + " offset: " + offset);
    }
    StringJoiner fields = new StringJoiner(" ", " { id ", " }");
    members.add(put("id", Term::text));
    for (int i = random.nextInt(3); i > 0; i--) {
      members.add(field(depth, labels, fields));
    }
    return new Piece(
        arguments + directives + fields,
        nodes ->
            matches(nodes, members).skip(offset).limit(first).<Object>map(TreeMap::new).toList());
  }

  private Member field(int depth, List<Term> inherited, StringJoiner text) {
    String key = "k" + keys++;
    Term predicate = predicate();
    boolean incoming = oneIn(2);
    boolean relabels = oneIn(4);
    List<Term> labels = !relabels ? inherited : oneIn(3) ? List.of() : List.of(label());
    String directives =
        (incoming ? " @rev" : "")
            + (!relabels ? "" : labels.isEmpty() ? " @label" : " @label(v: " + labels + ")");
    Function<Term, List<Term>> ends = node -> ends(node, predicate, incoming, labels);
    if (depth < 3 && oneIn(2)) {
      Piece nested = search(depth + 1, labels, directives);
      text.add(key + ": " + predicate + nested.text());
      return put(key, ends.andThen(nested.objects()).andThen(RandomQuery::byCount));
    }
    boolean optional = oneIn(2);
    text.add(key + ": " + predicate + directives + (optional ? " @opt" : ""));
    Member leaf = put(key, node -> byCount(ends.apply(node).stream().map(Term::text).toList()));
    return (node, object) -> ends.apply(node).isEmpty() ? optional : leaf.test(node, object);
  }

  private Piece template(int depth) {
    StringJoiner text = new StringJoiner(",", "{", "}");
    List<Member> members = new ArrayList<>();
    Term pinned = oneIn(6) ? node() : null;
    text.add("\"id\":" + (pinned == null ? null : "\"" + pinned + "\""));
    members.add((node, object) -> pinned == null || pinned.equals(node));
    members.add(put("id", Term::toString));
    for (int i = random.nextInt(3); i > 0; i--) {
      members.add(slot(depth, text));
    }
    return new Piece(text.toString(), nodes -> List.copyOf(matches(nodes, members).toList()));
  }

  private Member slot(int depth, StringJoiner text) {
    Term predicate = predicate();
    boolean incoming = oneIn(2);
    boolean listed = oneIn(2);
    String key = "@" + keys++ + ":" + (incoming ? "!" : "") + predicate;
    Term wanted = node();
    Piece value =
        switch (random.nextInt(depth < 3 ? 5 : 2)) {
          case 0 -> new Piece("null", nodes -> spelled(nodes, node -> true));
          case 1 -> new Piece("\"" + wanted + "\"", nodes -> spelled(nodes, wanted::equals));
          default -> template(depth + 1);
        };
    text.add("\"" + key + "\":" + (listed ? "[" + value.text() + "]" : value.text()));
    return (node, object) -> {
      List<Object> found = value.objects().apply(ends(node, predicate, incoming, List.of()));
      object.put(key, found.isEmpty() ? null : listed ? found : found.get(found.size() - 1));
      return !found.isEmpty() || value.text().equals("null");
    };
  }

  private static Stream<Map<String, Object>> matches(List<Term> nodes, List<Member> members) {
    return nodes.stream()
        .flatMap(
            node -> {
              Map<String, Object> object = new LinkedHashMap<>();
              boolean matching = members.stream().allMatch(member -> member.test(node, object));
              return matching ? Stream.of(object) : Stream.empty();
            });
  }

  private static Member put(String key, Function<Term, Object> value) {
    return (node, object) -> {
      object.put(key, value.apply(node));
      return true;
    };
  }

  private static List<Object> spelled(List<Term> nodes, Predicate<Term> wanted) {
    return nodes.stream().filter(wanted).<Object>map(Term::toString).toList();
  }

  private static Object byCount(List<?> values) {
    return values.isEmpty() ? null : values.size() == 1 ? values.get(0) : values;
  }

  private List<Term> ends(Term node, Term predicate, boolean incoming, List<Term> labels) {
    return quads.stream()
        .filter(quad -> node.equals(incoming ? quad.object() : quad.subject()))
        .filter(quad -> predicate.equals(quad.predicate()))
        .filter(quad -> labels.isEmpty() || labels.get(0).equals(quad.label()))
        .map(quad -> incoming ? quad.subject() : quad.object())
        .distinct()
        .sorted()
        .toList();
  }

  private List<Term> allNodes() {
    return quads.stream()
        .flatMap(quad -> Stream.of(quad.subject(), quad.predicate(), quad.object(), quad.label()))
        .flatMap(Stream::ofNullable)
        .distinct()
        .sorted()
        .toList();
  }

  private Term node() {
    return iri("n" + random.nextInt(nodeCount));
  }

  private Term predicate() {
    return iri("p" + random.nextInt(3));
  }

  private Term label() {
    return iri("l" + random.nextInt(2));
  }

  private boolean oneIn(int cases) {
    return random.nextInt(cases) == 0;
  }
}
