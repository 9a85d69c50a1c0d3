package io.quadrille.conformance.faults;

import io.quadrille.Term;
import io.quadrille.spi.IdCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.NodeCursor;
import io.quadrille.spi.Position;
import io.quadrille.spi.Probes;
import java.util.List;

class ForwardingReader implements IdReader {
  private final IdReader sound;

  ForwardingReader(IdReader sound) {
    this.sound = sound;
  }

  @Override
  public IdCursor scan(Probes probes) {
    return sound.scan(probes);
  }

  @Override
  public NodeCursor nodes() {
    return sound.nodes();
  }

  @Override
  public void retainNodes(long[] ids, int count) {
    sound.retainNodes(ids, count);
  }

  @Override
  public long[] encode(List<? extends Term> terms) {
    return sound.encode(terms);
  }

  @Override
  public Term[] decode(long[] ids, int count) {
    return sound.decode(ids, count);
  }

  @Override
  public long estimateDistinct(long predicate, Position position) {
    return sound.estimateDistinct(predicate, position);
  }

  @Override
  public double probeCost() {
    return sound.probeCost();
  }

  @Override
  public long estimate(long subject, long predicate, long object, long label) {
    return sound.estimate(subject, predicate, object, label);
  }

  @Override
  public void close() {
    sound.close();
  }
}
