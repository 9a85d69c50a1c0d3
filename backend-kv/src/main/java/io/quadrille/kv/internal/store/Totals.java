package io.quadrille.kv.internal.store;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Update;

/** The counts of one state. A write changes its own copy; a snapshot's copy never changes. */
final class Totals {
  long version;
  long nextId = 1;
  long nodes;
  long quads;
  long labelledQuads;

  /** The distinct terms at each position. */
  final long[] distinct = new long[4];

  static Totals read(Seeker seeker) {
    Entry entry = Meta.read(seeker, Meta.TOTALS_KEY);
    Totals totals = new Totals();
    totals.version = entry.readVarint();
    totals.nextId = entry.readVarint();
    totals.nodes = entry.readVarint();
    totals.quads = entry.readVarint();
    totals.labelledQuads = entry.readVarint();
    for (int position = 0; position < totals.distinct.length; position++) {
      totals.distinct[position] = entry.readVarint();
    }
    return totals;
  }

  void write(Update update) {
    Meta.write(
        update,
        Meta.TOTALS_KEY,
        version,
        nextId,
        nodes,
        quads,
        labelledQuads,
        distinct[0],
        distinct[1],
        distinct[2],
        distinct[3]);
  }

  /** How many terms were ever removed. */
  long removedTerms() {
    return nextId - 1 - nodes;
  }
}
