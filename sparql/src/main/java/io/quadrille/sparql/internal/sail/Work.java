package io.quadrille.sparql.internal.sail;

import io.quadrille.Commit;
import io.quadrille.OpenTransaction;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.Wildcard;
import io.quadrille.spi.support.QuadSpool;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.rdf4j.sail.helpers.DefaultSailChangedEvent;
import org.jspecify.annotations.Nullable;

/**
 * A connection's transaction. RDF4J lets results be read after their transaction has ended, so it
 * is closed only once they are too.
 */
final class Work {
  /** Who is told of each statement that really comes or goes. */
  interface Listeners {
    boolean areListening();

    void added(Quad quad);

    void removed(Quad quad);
  }

  private final OpenTransaction changes;
  private final Listeners listeners;
  private final AtomicInteger holders = new AtomicInteger(1);
  private @Nullable QuadSpool heldBack;
  private boolean hasAdded;
  private boolean hasRemoved;

  Work(OpenTransaction changes, Listeners listeners) {
    this.changes = changes;
    this.listeners = listeners;
  }

  OpenTransaction changes() {
    return changes;
  }

  /** The state with the changes so far. */
  Lease lease(Set<Lease> open) {
    Lease lease = new Lease(changes.snapshot(), open, this::letGo);
    holders.incrementAndGet();
    return lease;
  }

  void add(Quad quad) {
    hasAdded = true;
    if (heldBack != null) {
      heldBack.add(quad);
    }
    // Listeners expect each change in its turn. It is then made twice.
    if (heldBack == null || listeners.areListening()) {
      addNow(quad);
    }
  }

  void remove(QuadPattern pattern) {
    hasRemoved = true;
    if (listeners.areListening()) {
      changes.quads(pattern).toList().forEach(this::removeAndTell);
    } else if (pattern.subject() instanceof Term subject
        && pattern.predicate() instanceof Term predicate
        && pattern.object() instanceof Term object
        && pattern.label() != Wildcard.ANY) {
      Term label = pattern.label() instanceof Term term ? term : null;
      changes.remove(new Quad(subject, predicate, object, label));
    } else {
      changes.removeMatching(pattern);
    }
  }

  /** An update deletes for all its solutions before it inserts, but RDF4J gives them in turns. */
  void holdAdditionsBack() {
    heldBack = new QuadSpool();
  }

  void releaseAdditions() {
    try (QuadSpool additions = heldBack) {
      heldBack = null;
      if (additions != null) {
        additions.forEach(this::addNow);
      }
    }
  }

  /** What to tell the Sail's listeners. A namespace is a quad too, but no statement. */
  void describe(Commit commit, DefaultSailChangedEvent event) {
    event.setStatementsAdded(hasAdded && commit.added() > 0);
    event.setStatementsRemoved(hasRemoved && commit.removed() > 0);
  }

  void end() {
    try {
      if (heldBack != null) {
        heldBack.close();
      }
    } finally {
      letGo();
    }
  }

  private void addNow(Quad quad) {
    boolean isNews = listeners.areListening() && !changes.contains(quad);
    changes.add(quad);
    if (isNews) {
      listeners.added(quad);
    }
  }

  private void removeAndTell(Quad quad) {
    changes.remove(quad);
    listeners.removed(quad);
  }

  private void letGo() {
    if (holders.decrementAndGet() == 0) {
      changes.close();
    }
  }
}
