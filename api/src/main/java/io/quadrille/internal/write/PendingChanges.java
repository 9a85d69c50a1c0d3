package io.quadrille.internal.write;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Term;
import io.quadrille.Transaction;
import io.quadrille.Vocabulary;
import io.quadrille.internal.store.SystemQuads;
import io.quadrille.spi.Capabilities;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An update's transaction, kept also in a form that its own queries can read at any step. That form
 * is in the heap, so it is made only once a query needs it. System quads are the exception: they
 * are few, and looking one up should not draw in a large upload.
 */
final class PendingChanges extends ChangeLog {
  /** For each quad, the steps that named it: true for an add. */
  private final Map<Quad, TreeMap<Long, Boolean>> steps = new LinkedHashMap<>();

  private final Map<Term, List<Quad>> byTerm = new HashMap<>();
  private boolean remembersAll;

  PendingChanges(Capabilities capabilities) {
    super(capabilities);
  }

  @Override
  public Transaction add(Quad quad) {
    super.add(quad);
    return note(quad, true);
  }

  @Override
  public Transaction remove(Quad quad) {
    super.remove(quad);
    return note(quad, false);
  }

  boolean namesSystemLabel() {
    return byTerm.containsKey(Vocabulary.SYSTEM_LABEL);
  }

  /** Whether no step before this one had a say about a quad that fits what was asked of added. */
  boolean leavesAlone(Quad quad, long step) {
    return latestNaming(quad, step) == null
        && patterns().latestBefore(step, quad) == PatternRemovals.NEVER;
  }

  /** The quads that fit the pattern and that the steps before this one leave added. */
  List<Quad> added(QuadPattern pattern, long step) {
    if (!remembersAll && step > 0 && !Vocabulary.SYSTEM_LABEL.equals(pattern.label())) {
      replay()
          .forEachRemaining(
              change ->
                  remember(
                      Change.quad(change), Change.step(change), Change.kind(change) == Change.ADD));
      remembersAll = true;
    }
    Collection<Quad> candidates = steps.keySet();
    for (Slot slot : pattern.slots()) {
      if (slot instanceof Term term) {
        List<Quad> using = byTerm.getOrDefault(term, List.of());
        candidates = using.size() < candidates.size() ? using : candidates;
      }
    }
    return candidates.stream()
        .filter(quad -> pattern.matches(quad) && isAdded(quad, step))
        .toList();
  }

  private boolean isAdded(Quad quad, long step) {
    Map.Entry<Long, Boolean> latest = latestNaming(quad, step);
    return latest != null
        && latest.getValue()
        && latest.getKey() > patterns().latestBefore(step, quad);
  }

  private Map.@Nullable Entry<Long, Boolean> latestNaming(Quad quad, long step) {
    TreeMap<Long, Boolean> naming = steps.get(quad);
    return naming == null ? null : naming.lowerEntry(step);
  }

  private Transaction note(Quad quad, boolean adds) {
    if (remembersAll || SystemQuads.isSystem(quad)) {
      remember(quad, steps() - 1, adds);
    }
    return this;
  }

  private void remember(Quad quad, long step, boolean adds) {
    if (!steps.containsKey(quad)) {
      quad.terms().stream()
          .distinct()
          .forEach(term -> byTerm.computeIfAbsent(term, unused -> new ArrayList<>()).add(quad));
    }
    steps.computeIfAbsent(quad, unused -> new TreeMap<>()).put(step, adds);
  }
}
