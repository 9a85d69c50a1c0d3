package io.quadrille.backend.sql.internal.read;

import static java.util.Objects.requireNonNull;

import io.quadrille.Stats;
import io.quadrille.Term;
import io.quadrille.backend.sql.internal.connection.HashStream;
import io.quadrille.backend.sql.internal.connection.Lookups;
import io.quadrille.backend.sql.internal.dialect.Sql;
import io.quadrille.backend.sql.internal.dialect.Statements;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.HashNumbering;
import io.quadrille.spi.support.TypicalGraph;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The fast level. Ids are numbered hashes, so encoding and estimating cost no statement. */
class SqlReader implements IdReader {
  private final Lookups lookups;
  private final Terms terms;
  private final TypicalGraph typical;
  private final Set<HashStream> snapshotStreams;
  private final HashNumbering numbering;

  /** The query's own terms, which need not be stored. */
  private final Map<Hash, Term> named = new HashMap<>();

  /** The terms that came with a join's latest rows. */
  private final Map<Hash, Term> carried = new HashMap<>();

  /** Adds its open streams to {@code snapshotStreams}, for the snapshot to close. */
  SqlReader(Lookups lookups, Terms terms, Stats stats, Set<HashStream> snapshotStreams) {
    this.lookups = lookups;
    this.terms = terms;
    this.typical = new TypicalGraph(stats);
    this.snapshotStreams = snapshotStreams;
    this.numbering = new HashNumbering(lookups.caller().budget());
  }

  @Override
  public final long[] encode(List<? extends Term> wanted) {
    check();
    long[] ids = new long[wanted.size()];
    for (int i = 0; i < ids.length; i++) {
      Hash hash = Hash.of(wanted.get(i));
      named.put(hash, wanted.get(i));
      ids[i] = numbering.id(hash);
    }
    return ids;
  }

  @Override
  public final void retainNodes(long[] ids, int count) {
    check();
    Set<Hash> stored = lookups.refs(numbering.hashes(ids, count)).keySet();
    for (int i = 0; i < count; i++) {
      ids[i] = stored.contains(numbering.hash(ids[i])) ? ids[i] : NONE;
    }
  }

  @Override
  public final Term[] decode(long[] ids, int count) {
    check();
    Set<Hash> wanted = numbering.hashes(ids, count);
    wanted.removeIf(hash -> known(hash) != null);
    Map<Hash, Term> found = terms.findShort(lookups, wanted);
    if (found.size() < wanted.size()) {
      wanted.removeAll(found.keySet());
      found.putAll(terms.findWhole(lookups, wanted));
    }
    Term[] decoded = new Term[count];
    for (int i = 0; i < count; i++) {
      Hash hash = numbering.hash(ids[i]);
      Term term = found.get(hash);
      decoded[i] = term != null ? term : requireNonNull(known(hash));
    }
    return decoded;
  }

  @Override
  public final IdCursor scan(Probes probes) {
    check();
    return new Scan(this, probes);
  }

  @Override
  public final NodeCursor nodes() {
    Pages pages = Pages.ofNodes(lookups);
    return new NodeCursor() {
      private Iterator<Hash[]> page = Collections.emptyIterator();

      @Override
      public int next(long[] ids) {
        check();
        if (!page.hasNext()) {
          page = pages.next().iterator();
        }
        int count = 0;
        while (count < ids.length && page.hasNext()) {
          ids[count++] = numbering.id(page.next()[0]);
        }
        return count;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public final long estimate(long subject, long predicate, long object, long label) {
    return typical.estimate(subject, predicate, object, label);
  }

  @Override
  public final long estimateDistinct(long predicate, Position position) {
    return typical.estimateDistinct(predicate, position);
  }

  @Override
  public final void close() {}

  final Lookups lookups() {
    return lookups;
  }

  final Statements statements() {
    return lookups.link().statements();
  }

  final HashNumbering numbering() {
    return numbering;
  }

  final Map<Hash, Term> carried() {
    return carried;
  }

  final void check() {
    lookups.caller().check();
  }

  /** A stream that ends with the snapshot, if not before by {@link #closeStream}. */
  final HashStream stream(Sql sql, List<?> values, int width) {
    HashStream stream = lookups.link().stream(lookups.caller(), sql, values, width);
    snapshotStreams.add(stream);
    return stream;
  }

  final void closeStream(HashStream stream) {
    snapshotStreams.remove(stream);
    stream.close();
  }

  private @Nullable Term known(Hash hash) {
    Term term = carried.get(hash);
    return term != null ? term : named.get(hash);
  }
}
