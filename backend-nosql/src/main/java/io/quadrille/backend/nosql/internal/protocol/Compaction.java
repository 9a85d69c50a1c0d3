package io.quadrille.backend.nosql.internal.protocol;

import io.quadrille.backend.nosql.internal.record.Batches;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.record.Tallies;
import io.quadrille.backend.nosql.internal.record.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * Deletes what only old snapshots could need, and what lost attempts left. It can stop anywhere,
 * and run beside other compactions.
 *
 * <p>One entry raises the floor. Dead records and placeholders are then found outside the writer's
 * turn, and purged by further entries, so that an attempt that counted on one of them loses.
 * History and the log below the floor are never read again, and are simply deleted.
 */
public final class Compaction {
  private final RecordDriver driver;
  private final Protocol protocol;
  private final Consumer<Consumer<Attempt>> entries;

  /** The last argument commits one entry, in the writer's turn. */
  public Compaction(RecordDriver driver, Protocol protocol, Consumer<Consumer<Attempt>> entries) {
    this.driver = driver;
    this.protocol = protocol;
    this.entries = entries;
  }

  /** Keeps every entry that was the latest within the retention, or that is pinned. */
  public void run(Duration retention, LongSupplier oldestPinned) {
    View latest = protocol.latest();
    long wanted = Math.min(lastOlderThan(retention, latest), oldestPinned.getAsLong());
    entries.accept(attempt -> attempt.raiseFloor(wanted));

    View raised = protocol.latest();
    long floor = raised.floor();
    purge(driver.quads(), floor, Attempt::quads, Attempt::purgeQuad);
    purge(driver.nodes(), floor, Attempt::nodes, Attempt::purgeNode);
    driver.history().dropBelow(floor);
    Batches.forEach(
        driver.log().keys(),
        key -> key.entry() <= (Receipt.isAt(key) ? floor : raised.entry()),
        driver.log()::delete);
  }

  /** The last entry that was applied at least this long ago, by bisecting the receipts. */
  private long lastOlderThan(Duration retention, View latest) {
    if (retention.isZero()) {
      return latest.entry();
    }
    Instant now = Instant.now();
    long old = latest.floor();
    long young = latest.entry() + 1;
    while (young - old > 1) {
      long middle = (old + young) >>> 1;
      Receipt receipt = Receipt.read(driver.log(), middle);
      // A receipt is missing only if another compaction has raised the floor past it.
      if (receipt == null || Duration.between(receipt.time(), now).compareTo(retention) > 0) {
        old = middle;
      } else {
        young = middle;
      }
    }
    return old;
  }

  private <K> void purge(
      Tallies<K> records,
      long floor,
      BiFunction<Attempt, List<K>, Map<K, Tally<K>>> reread,
      BiConsumer<Attempt, Tally<K>> purge) {
    Predicate<Tally<K>> unneeded = tally -> !tally.isLive() && tally.entry() <= floor;
    Batches.forEach(
        records.all(),
        unneeded,
        found -> {
          List<K> keys = found.stream().map(Tally::key).distinct().toList();
          entries.accept(
              attempt ->
                  reread.apply(attempt, keys).values().stream()
                      .filter(unneeded)
                      .forEach(tally -> purge.accept(attempt, tally)));
        });
  }
}
