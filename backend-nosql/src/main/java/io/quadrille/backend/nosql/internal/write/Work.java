package io.quadrille.backend.nosql.internal.write;

import io.quadrille.backend.nosql.internal.protocol.Attempt;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.Snapshot;
import java.util.function.Consumer;
import java.util.function.Function;

/** What a caller asks of the writer's thread. */
sealed interface Work permits Staged, Work.Prepared, Work.Maintenance {
  /** Changes that depend on the latest state. */
  record Prepared(Function<Snapshot, ChangeSet> prepare) implements Work {}

  /** A step of a compaction. */
  record Maintenance(Consumer<Attempt> entry) implements Work {}
}
