package io.quadrille.conformance.faults;

import io.quadrille.Commit;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.Snapshot;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** One client of a store that others open too, as on a cache server. */
final class SharedStore extends ForwardingStore {
  static final String PREFIX = "shared:";
  private static final Map<String, QuadStore> SERVERS = new ConcurrentHashMap<>();

  private final Fault fault;

  /** The latest state, for all that this client can tell from its own commits. */
  private Snapshot known;

  SharedStore(QuadStore empty, String location, Fault fault) {
    super(SERVERS.computeIfAbsent(location, unused -> empty));
    this.fault = fault;
    this.known = sound.snapshot();
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.MINIMAL.shared();
  }

  @Override
  public synchronized Commit apply(Function<Snapshot, ChangeSet> prepare) {
    if (fault != Fault.TURNS_WITHIN_ONE_PROCESS) {
      return super.apply(prepare);
    }
    try {
      return apply(prepare.apply(known));
    } finally {
      known = sound.snapshot();
    }
  }

  @Override
  public void close() {}
}
