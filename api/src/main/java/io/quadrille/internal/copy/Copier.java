package io.quadrille.internal.copy;

import io.quadrille.ConflictException;
import io.quadrille.CopyResult;
import io.quadrille.Cursor;
import io.quadrille.Digest;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.LoadResult;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.internal.store.SystemQuads;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.support.ExternalSorter;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.Consumer;

/** Loads one snapshot into another graph, and reads that back to prove it. */
public final class Copier {
  private final Digester sent = new Digester();
  private final Digester held = new Digester();
  private final Graph target;
  private final long version;
  private final LoadResult loaded;

  /** Does the load, and shows the listener the hash of each quad. */
  private Copier(Graph source, Graph target, Consumer<byte[]> listener) {
    this.target = target;
    try (GraphSnapshot snapshot = source.snapshot()) {
      this.version = snapshot.version();
      this.loaded = target.load(new Export(snapshot, listener.andThen(sent::add)));
    }
  }

  public static CopyResult copy(Graph source, Graph target) {
    if (target.export().first().isPresent()) {
      throw new ConflictException("The target of the copy holds data already");
    }
    Copier copier = new Copier(source, target, hash -> {});
    String excuse = copier.readBack(hash -> {});
    CopyResult result = copier.result();
    if (!result.target().equals(result.source())) {
      throw new StorageException(
          "The copy differs from its source: it has %s, and the source has %s%s"
              .formatted(describe(result.target()), describe(result.source()), excuse));
    }
    return result;
  }

  public static CopyResult merge(Graph source, Graph target) {
    try (ExternalSorter sent = new ExternalSorter();
        ExternalSorter held = new ExternalSorter()) {
      Copier copier = new Copier(source, target, sent::add);
      String excuse = copier.readBack(held::add);
      long missing = countMissing(sent.sorted(), held.sorted());
      if (missing > 0) {
        throw new StorageException(
            "After the merge, the target lacks " + missing + " of the source's quads" + excuse);
      }
      return copier.result();
    }
  }

  /** Returns what to add to a complaint about the target. */
  private String readBack(Consumer<byte[]> listener) {
    try (GraphSnapshot snapshot = target.snapshot()) {
      Consumer<byte[]> both = listener.andThen(held::add);
      snapshot.export().forEach(quad -> both.accept(Digester.hash(quad)));
      return snapshot.version() == loaded.version()
          ? ""
          : ". Another writer has changed the target meanwhile";
    }
  }

  private CopyResult result() {
    return new CopyResult(version, sent.digest(), held.digest(), loaded.added());
  }

  private static long countMissing(Iterator<byte[]> wanted, Iterator<byte[]> held) {
    long missing = 0;
    byte[] candidate = {};
    while (wanted.hasNext()) {
      byte[] hash = wanted.next();
      while (Arrays.compareUnsigned(candidate, hash) < 0 && held.hasNext()) {
        candidate = held.next();
      }
      missing += Arrays.equals(candidate, hash) ? 0 : 1;
    }
    return missing;
  }

  private static String describe(Digest digest) {
    return digest.quads() + " quads with the digest " + digest.hash();
  }

  /** A snapshot's quads. If they are not as many as it counts, the load fails and stores none. */
  private static final class Export implements QuadSource {
    private final long counted;
    private final Cursor<Quad> quads;
    private final Consumer<byte[]> hashes;
    private long ordinary;

    Export(GraphSnapshot snapshot, Consumer<byte[]> hashes) {
      this.counted = snapshot.stats().quads();
      this.quads = snapshot.export().cursor();
      this.hashes = hashes;
    }

    @Override
    public boolean next(QuadBatch batch) {
      batch.clear();
      while (!batch.isFull() && quads.hasNext()) {
        Quad quad = quads.next();
        batch.add(quad);
        hashes.accept(Digester.hash(quad));
        ordinary += SystemQuads.isSystem(quad) ? 0 : 1;
      }
      if (batch.size() == 0 && ordinary != counted) {
        throw new StorageException(
            "The source is damaged: it counts " + counted + " quads, and gave " + ordinary);
      }
      return batch.size() > 0;
    }

    @Override
    public void close() {
      quads.close();
    }
  }
}
