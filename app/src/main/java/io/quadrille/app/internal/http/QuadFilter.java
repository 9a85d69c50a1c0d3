package io.quadrille.app.internal.http;

import io.quadrille.Cursor;
import io.quadrille.GraphView;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.format.TermStrings;
import io.quadrille.spi.support.AbstractCursor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The quads that a request's parameters select: any of one parameter's terms, and all parameters.
 */
final class QuadFilter {
  /** In the order of a pattern's slots. */
  private static final List<String> POSITIONS = List.of("sub", "pred", "obj", "label");

  private static final int SUBJECT = 0;
  private static final int OBJECT = 2;
  private static final int[] MOST_SELECTIVE_FIRST = {SUBJECT, OBJECT, 1, 3};

  /** Beyond this many combinations, further positions are checked on the quads that were read. */
  private static final int MAX_LOOK_UPS = 1024;

  private final List<Set<Term>> terms;
  private final Optional<Term> node;

  QuadFilter(Parameters parameters) {
    this.terms = POSITIONS.stream().map(name -> terms(parameters.all(name))).toList();
    this.node = parameters.text("node").map(TermStrings::parseQuoted);
  }

  /** Streams the quads, each once. With a node, those that it is the subject of come first. */
  Cursor<Quad> select(GraphView graph) {
    Iterator<QuadPattern> patterns = patterns().iterator();
    return new AbstractCursor<>() {
      private Cursor<Quad> quads = Cursor.of(Collections.emptyIterator());
      private boolean incoming;

      @Override
      protected @Nullable Quad fetch() {
        while (quads.hasNext() || patterns.hasNext()) {
          if (!quads.hasNext()) {
            QuadPattern pattern = patterns.next();
            incoming = node.isPresent() && pattern.subject() == Wildcard.ANY;
            quads = graph.quads(pattern).cursor();
            continue;
          }
          Quad quad = quads.next();
          boolean seenAsOutgoing = incoming && quad.subject().equals(quad.object());
          if (passes(quad) && !seenAsOutgoing) {
            return quad;
          }
        }
        return null;
      }

      @Override
      protected void release() {
        quads.close();
      }
    };
  }

  private List<QuadPattern> patterns() {
    if (node.isPresent()) {
      return List.of(
          with(QuadPattern.ALL, SUBJECT, node.get()), with(QuadPattern.ALL, OBJECT, node.get()));
    }
    List<QuadPattern> patterns = List.of(QuadPattern.ALL);
    for (int position : MOST_SELECTIVE_FIRST) {
      Set<Term> choices = terms.get(position);
      boolean affordable =
          patterns.size() == 1
              || choices.size() == 1
              || (long) patterns.size() * choices.size() <= MAX_LOOK_UPS;
      if (!choices.isEmpty() && affordable) {
        patterns =
            patterns.stream()
                .flatMap(pattern -> choices.stream().map(term -> with(pattern, position, term)))
                .toList();
      }
    }
    return patterns;
  }

  private boolean passes(Quad quad) {
    return allows(0, quad.subject())
        && allows(1, quad.predicate())
        && allows(2, quad.object())
        && allows(3, quad.label());
  }

  private boolean allows(int position, @Nullable Term term) {
    return terms.get(position).isEmpty() || terms.get(position).contains(term);
  }

  private static QuadPattern with(QuadPattern pattern, int position, Term term) {
    List<Slot> slots = new ArrayList<>(pattern.slots());
    slots.set(position, term);
    return QuadPattern.of(slots.get(0), slots.get(1), slots.get(2), slots.get(3));
  }

  private static Set<Term> terms(List<String> lists) {
    Set<Term> terms =
        lists.stream()
            .flatMap(list -> Stream.of(list.split(",", -1)))
            .filter(text -> !text.isEmpty())
            .map(TermStrings::parse)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    if (terms.isEmpty() && !lists.isEmpty()) {
      throw Refusal.badRequest("A filter has commas, but no term");
    }
    return terms;
  }
}
