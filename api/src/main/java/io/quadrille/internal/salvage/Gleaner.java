package io.quadrille.internal.salvage;

import static io.quadrille.spi.IdReader.ANY;

import io.quadrille.AbortedException;
import io.quadrille.Cursor;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.internal.store.Patterns;
import io.quadrille.internal.store.RowDecoder;
import io.quadrille.spi.Budget;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.IdRows;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.Probes;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import io.quadrille.spi.support.ExternalSorter;
import io.quadrille.spi.support.TemporaryFiles;
import io.quadrille.spi.support.TermCodec;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Salvages any store that opens, in up to three ever slower ways: a plain scan; a scan of ids,
 * which can pass over a lost term; and a look-up of each known term, which goes through the other
 * indexes and so can pass over a lost page.
 */
public final class Gleaner {
  private static final int MAX_DISTINCT_PROBLEMS = 100;

  private final QuadStore store;
  private final Consumer<Quad> found;
  private final Consumer<String> problems;
  private final Set<String> reported = new HashSet<>();
  private final long version;
  private Snapshot snapshot;

  private Gleaner(QuadStore store, Consumer<Quad> found, Consumer<String> problems) {
    this.store = store;
    this.found = found;
    this.problems = problems;
    this.snapshot = store.snapshot();
    this.version = snapshot.version();
  }

  /** Hands on the quads, some more than once, and returns how many the store counts. */
  public static OptionalLong glean(
      QuadStore store, Consumer<Quad> found, Consumer<String> problems) {
    Gleaner gleaner = new Gleaner(store, found, problems);
    try (ExternalSorter terms = new ExternalSorter()) {
      return gleaner.run(terms);
    } finally {
      gleaner.snapshot.close();
    }
  }

  private OptionalLong run(ExternalSorter terms) {
    Consumer<Term> note = term -> terms.add(TermCodec.encode(term));
    if (!attempt(() -> match(QuadPattern.ALL))
        && !attempt(() -> scanIds(found.andThen(quad -> quad.terms().forEach(note))))) {
      attempt(() -> listNodes(note));
      lookUp(terms.sorted());
    }
    long[] total = {0};
    return attempt(() -> total[0] = snapshot.stats().quads())
        ? OptionalLong.of(total[0])
        : OptionalLong.empty();
  }

  private void match(QuadPattern pattern) {
    try (Cursor<Quad> quads = snapshot.match(pattern)) {
      while (quads.hasNext()) {
        AbortedException.throwIfInterrupted();
        found.accept(quads.next());
      }
    }
  }

  private void scanIds(Consumer<Quad> action) {
    IdRows rows = new IdRows();
    try (IdReader reader = snapshot.ids(Budget.unlimited());
        IdCursor cursor = reader.scan(Probes.of(ANY, ANY, ANY, ANY))) {
      RowDecoder decoder = new RowDecoder(reader);
      while (cursor.next(rows)) {
        inRuns(decoder, rows.size(), (from, to) -> decoder.quads(rows, from, to).forEach(action));
      }
    }
  }

  private void listNodes(Consumer<Term> action) {
    long[] ids = new long[IdRows.CAPACITY];
    try (IdReader reader = snapshot.ids(Budget.unlimited());
        NodeCursor nodes = reader.nodes()) {
      RowDecoder decoder = new RowDecoder(reader);
      for (int count = nodes.next(ids); count > 0; count = nodes.next(ids)) {
        inRuns(
            decoder,
            count,
            (from, to) -> Arrays.asList(decoder.terms(ids, from, to)).forEach(action));
      }
    }
  }

  private void lookUp(Iterator<byte[]> terms) {
    for (byte[] previous = {}; terms.hasNext(); ) {
      byte[] term = terms.next();
      if (!Arrays.equals(term, previous)) {
        for (QuadPattern pattern : Patterns.using(TermCodec.decode(term, 0, term.length))) {
          attempt(() -> match(pattern));
        }
      }
      previous = term;
    }
  }

  private void inRuns(RowDecoder decoder, int size, Run run) {
    for (int from = 0, to; from < size; from = to) {
      AbortedException.throwIfInterrupted();
      to = decoder.nextEnd(from, size);
      bisect(from, to, run);
    }
  }

  /** Halves a run that fails, down to the rows that are to blame. */
  private void bisect(int from, int to, Run run) {
    try {
      run.read(from, to);
    } catch (StorageException failure) {
      TemporaryFiles.rethrowIfToBlame(failure);
      if (to - from == 1) {
        report(failure);
      } else {
        bisect(from, (from + to) >>> 1, run);
        bisect((from + to) >>> 1, to, run);
      }
    }
  }

  /** Says whether the step came to its end. A failure may spoil a snapshot, so another is taken. */
  private boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (StorageException failure) {
      TemporaryFiles.rethrowIfToBlame(failure);
      report(failure);
      snapshot.close();
      snapshot = store.snapshot();
      if (snapshot.version() != version) {
        throw new StorageException("The store changed during the salvage; stop its writers first");
      }
      return false;
    }
  }

  private void report(StorageException failure) {
    String problem = String.valueOf(failure.getMessage());
    if (reported.size() < MAX_DISTINCT_PROBLEMS && reported.add(problem)) {
      problems.accept(problem);
    }
  }

  private interface Run {
    void read(int from, int to);
  }
}
