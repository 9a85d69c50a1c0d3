package io.quadrille.kv.internal.journal;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.kv.internal.engine.View;
import io.quadrille.kv.internal.layer.HeapChanges;
import io.quadrille.kv.internal.layer.LayeredUpdate;

/**
 * An update that collects its changes for the journal. If they grow too many for that, it turns
 * into a checkpoint: an update of the engine that starts with the backlog and with them.
 */
final class JournaledUpdate implements Update {
  /** More changes than this are cheaper to write once, in their place, than twice. */
  private static final int MAX_BYTES = Journal.BYTES / 8;

  private final JournaledEngine engine;
  private final HeapChanges changes;
  private Update current;
  private boolean direct;

  private JournaledUpdate(
      JournaledEngine engine, HeapChanges changes, Update first, boolean direct) {
    this.engine = engine;
    this.changes = changes;
    this.current = first;
    this.direct = direct;
  }

  /** An update that is the engine's own from the start. */
  static Update direct(JournaledEngine engine) {
    HeapChanges none = new HeapChanges();
    return new JournaledUpdate(engine, none, engine.startCheckpoint(none), true);
  }

  /** An update of the latest view, which it takes over. */
  static Update over(View latest, JournaledEngine engine) {
    HeapChanges changes = new HeapChanges();
    Update layered =
        new LayeredUpdate(latest.seeker(), changes, () -> engine.commit(changes), latest::close);
    return new JournaledUpdate(engine, changes, layered, false);
  }

  @Override
  public Seeker seeker() {
    return Seeker.borrowing(this);
  }

  @Override
  public synchronized boolean seek(Space space, Entry entry) {
    return current.seek(space, entry);
  }

  @Override
  public synchronized void put(Space space, Entry entry) {
    writable().put(space, entry);
  }

  @Override
  public synchronized void append(Space space, Entry entry) {
    writable().append(space, entry);
  }

  @Override
  public synchronized void delete(Space space, Entry entry) {
    writable().delete(space, entry);
  }

  @Override
  public synchronized Update nested() {
    return writable().nested();
  }

  @Override
  public synchronized void commit() {
    writable().commit();
    if (direct) {
      engine.endCheckpoint();
    }
  }

  @Override
  public synchronized void close() {
    current.close();
  }

  private Update writable() {
    if (!direct && changes.bytes() > MAX_BYTES) {
      Update checkpoint = engine.startCheckpoint(changes);
      current.close();
      current = checkpoint;
      direct = true;
    }
    return current;
  }
}
