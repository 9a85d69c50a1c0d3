package io.quadrille.internal.write;

import io.quadrille.ClosedException;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Term;
import io.quadrille.Transaction;
import io.quadrille.Wildcard;
import io.quadrille.internal.store.Patterns;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.QuadCodec;
import java.util.Iterator;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A transaction as it is being written down. Its adds and removes may outgrow the heap. */
class ChangeLog implements Transaction, AutoCloseable {
  private final int maxTermBytes;
  private final ExternalSorter changes = new ExternalSorter();
  private final PatternRemovals patterns = new PatternRemovals();
  private OptionalLong demandedVersion = OptionalLong.empty();
  private boolean failsOnDuplicate;
  private boolean failsOnMissing;
  private long steps;
  private boolean ended;
  private @Nullable Netting netting;

  ChangeLog(Capabilities capabilities) {
    this.maxTermBytes = capabilities.maxTermBytes();
  }

  @Override
  public Transaction add(Quad quad) {
    byte[] encoded = QuadCodec.encode(quad);
    if (encoded.length > maxTermBytes) {
      quad.terms().forEach(term -> TermLimit.check(term, maxTermBytes, ""));
    }
    changes.add(Change.encode(encoded, nextStep(), Change.ADD));
    return this;
  }

  @Override
  public Transaction remove(Quad quad) {
    changes.add(Change.encode(QuadCodec.encode(quad), nextStep(), Change.REMOVE));
    return this;
  }

  @Override
  public Transaction removeMatching(QuadPattern pattern) {
    patterns.add(Patterns.requireNoVariables(pattern), nextStep());
    return this;
  }

  @Override
  public Transaction removeNode(Term node) {
    Patterns.using(node).forEach(this::removeMatching);
    return this;
  }

  @Override
  public Transaction set(Term subject, Term predicate, Term object) {
    Quad quad = Quad.of(subject, predicate, object);
    // Checked first, so that a caller who catches the refusal has not lost the old value.
    quad.terms().forEach(term -> TermLimit.check(term, maxTermBytes, ""));
    return removeMatching(QuadPattern.of(subject, predicate, Wildcard.ANY, Wildcard.NO_LABEL))
        .add(quad);
  }

  @Override
  public Transaction demandVersion(long version) {
    checkOpen();
    demandedVersion = OptionalLong.of(version);
    return this;
  }

  @Override
  public Transaction failOnDuplicate() {
    checkOpen();
    failsOnDuplicate = true;
    return this;
  }

  @Override
  public Transaction failOnMissing() {
    checkOpen();
    failsOnMissing = true;
    return this;
  }

  /** The number of steps so far, which is also the number of the next. */
  final long steps() {
    return steps;
  }

  final PatternRemovals patterns() {
    return patterns;
  }

  /** The adds and removes so far, each a {@link Change}. Valid until the next step. */
  final Iterator<byte[]> replay() {
    return changes.sorted();
  }

  final boolean asksNothing() {
    return steps == 0 && demandedVersion.isEmpty();
  }

  /** Whether the net effect depends on what the store holds. */
  final boolean readsTheStore() {
    return failsOnDuplicate || failsOnMissing || !patterns.patterns().isEmpty();
  }

  final void checkOpen() {
    if (ended) {
      throw new ClosedException("The transaction has ended");
    }
  }

  /** Refuses further steps. */
  final void end() {
    ended = true;
  }

  /**
   * The net effect, valid until this is called again or closed.
   *
   * @param latest the state to apply the steps to; null only if this does not read the store
   */
  final ChangeSet net(@Nullable Snapshot latest) {
    return net(latest, latest);
  }

  /** The net effect, where the removals by pattern take what fits them in another state. */
  final ChangeSet net(@Nullable Snapshot matched, @Nullable Snapshot latest) {
    discardNetting();
    netting = new Netting(patterns, failsOnDuplicate, failsOnMissing, latest);
    ChangeSet net = new ChangeSet(netting.additions(), netting.removals(), demandedVersion);
    if (latest != null) {
      net.checkVersion(latest.version());
    }
    netting.run(replay(), matched);
    return net;
  }

  @Override
  public final void close() {
    ended = true;
    try (changes) {
      discardNetting();
    }
  }

  private void discardNetting() {
    if (netting != null) {
      netting.close();
    }
  }

  private long nextStep() {
    checkOpen();
    return steps++;
  }
}
