package io.quadrille;

import io.quadrille.spi.Backend;
import io.quadrille.spi.Budget;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Option;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.QuadWriter;
import io.quadrille.spi.Snapshot;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The least store that the engine runs on, with exact estimates and a count of the rows read. */
public final class ListBackend implements Backend, QuadStore, QuadWriter {
  private Set<Quad> quads = Set.of();
  private long version;
  long rowsRead;
  UnaryOperator<IdReader> readers = UnaryOperator.identity();

  @Override
  public List<String> schemes() {
    return List.of("list");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Option.flag("loud", "false", "Does nothing"));
  }

  @Override
  public QuadStore open(StoreConfig config) {
    return new ListBackend();
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.MINIMAL;
  }

  @Override
  public QuadWriter writer() {
    return this;
  }

  @Override
  public QuadStore store() {
    return this;
  }

  @Override
  public synchronized Commit apply(ChangeSet changes) {
    changes.checkVersion(version);
    Set<Quad> next = new LinkedHashSet<>(quads);
    changes.removals().forEach(next::remove);
    int kept = next.size();
    changes.additions().forEach(next::add);
    version += next.equals(quads) ? 0 : 1;
    Commit commit = new Commit(version, next.size() - kept, quads.size() - kept);
    quads = next;
    return commit;
  }

  @Override
  public synchronized Snapshot snapshot() {
    Set<Quad> fixed = quads;
    long fixedVersion = version;
    return new Snapshot() {
      @Override
      public long version() {
        return fixedVersion;
      }

      @Override
      public Cursor<Quad> match(QuadPattern pattern) {
        return Cursor.of(
            fixed.stream().filter(pattern::matches).peek(quad -> rowsRead++).iterator());
      }

      @Override
      public IdReader ids(Budget budget) {
        return readers.apply(Snapshot.super.ids(budget));
      }

      @Override
      public long estimate(QuadPattern pattern) {
        return fixed.stream().filter(pattern::matches).count();
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void close() {}
}
