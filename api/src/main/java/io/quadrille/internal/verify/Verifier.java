package io.quadrille.internal.verify;

import io.quadrille.AbortedException;
import io.quadrille.Graph;
import io.quadrille.Stats;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.Verification;
import io.quadrille.internal.store.Problems;
import io.quadrille.internal.store.RowDecoder;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.TemporaryFiles;
import io.quadrille.spi.support.TermCodec;

/** One verification of a store: the backend's own checks, and then those of a snapshot. */
public final class Verifier {
  private static final System.Logger LOG = System.getLogger(Graph.class.getName());

  private final Problems problems = new Problems();

  private Verifier() {}

  public static Verification verify(QuadStore store) {
    return new Verifier().run(store);
  }

  private Verification run(QuadStore store) {
    attempt("The backend's own checks", () -> store.verify(problems));
    Snapshot snapshot;
    try {
      snapshot = store.snapshot();
    } catch (StorageException e) {
      report("Opening a snapshot", e);
      return new Verification(0, 0, 0, problems.first(), problems.count());
    }
    try (snapshot;
        Census census = new Census()) {
      if (attempt("A full scan", () -> census.scan(snapshot))
          && attempt("Looking up the terms", () -> checkLookups(snapshot, census))) {
        attempt("Listing the nodes", () -> checkNodes(snapshot, census.nodes()));
        attempt("Reading the totals", () -> checkTotals(snapshot, census));
      }
      return new Verification(
          snapshot.version(),
          census.quads(),
          census.nodes().count(),
          problems.first(),
          problems.count());
    }
  }

  private void checkLookups(Snapshot snapshot, Census census) {
    Lookups lookups = new Lookups(snapshot, problems);
    census.forEachTerm(lookups::add, problems);
    lookups.flush();
  }

  private void checkNodes(Snapshot snapshot, Tally scanned) {
    try {
      Tally listed = listNodes(snapshot);
      if (!listed.agreesWith(scanned)) {
        problems.accept("The list of nodes has " + listed.against(scanned, "term"));
      }
    } catch (AbortedException e) {
      if (e.reason() != AbortedException.Reason.MEMORY) {
        throw e;
      }
      LOG.log(
          System.Logger.Level.WARNING,
          "The list of nodes was not checked: this backend needs a larger heap to give it.");
    }
  }

  private static Tally listNodes(Snapshot snapshot) {
    Tally listed = new Tally();
    Budget budget = Budget.of(null, Runtime.getRuntime().maxMemory() / 4);
    long[] ids = new long[IdRows.CAPACITY];
    try (IdReader reader = snapshot.ids(budget);
        NodeCursor nodes = reader.nodes()) {
      RowDecoder decoder = new RowDecoder(reader);
      for (int count = nodes.next(ids); count > 0; count = nodes.next(ids)) {
        budget.checkpoint();
        for (int from = 0, to; from < count; from = to) {
          to = decoder.nextEnd(from, count);
          for (Term term : decoder.terms(ids, from, to)) {
            listed.add(Tally.fingerprint(TermCodec.encode(term)));
          }
        }
      }
    }
    return listed;
  }

  private void checkTotals(Snapshot snapshot, Census census) {
    Stats stats = snapshot.stats();
    checkTotal("quads", stats.quads(), census.quads());
    checkTotal("nodes", stats.nodes(), census.nodes().count());
    if (stats.version() != snapshot.version()) {
      problems.accept(
          "A snapshot of version " + snapshot.version() + " has totals of " + stats.version());
    }
  }

  private void checkTotal(String noun, long claimed, long scanned) {
    if (claimed != scanned) {
      problems.accept(
          "The total of " + noun + " is " + claimed + ", but a full scan gives " + scanned);
    }
  }

  /** Runs a check, and says whether it came to its end. What cannot be read is a problem too. */
  private boolean attempt(String step, Runnable check) {
    try {
      check.run();
      return true;
    } catch (StorageException e) {
      report(step, e);
      return false;
    }
  }

  private void report(String step, StorageException failure) {
    TemporaryFiles.rethrowIfToBlame(failure);
    problems.accept(step + " failed: " + failure.getMessage());
  }
}
