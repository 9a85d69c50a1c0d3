package io.quadrille.conformance.faults;

import io.quadrille.Commit;
import io.quadrille.ConfigurationException;
import io.quadrille.Quad;
import io.quadrille.StoreConfig;
import io.quadrille.StoreConfig.Mode;
import io.quadrille.spi.Capabilities;
import io.quadrille.spi.ChangeSet;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.QuadStore;
import io.quadrille.spi.support.QuadCodec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Makes a store outlive its process by a file of its commits, and may have a fault. A record is a
 * kind, a length and a quad; a commit counts once its end mark is there.
 */
final class JournalStore extends ForwardingStore {
  private static final byte ADD = 1;
  private static final byte REMOVE = 2;
  private static final byte END = 3;
  private static final int HEADER = 1 + Integer.BYTES;

  private final Fault fault;
  private final RandomAccessFile file;
  private final ByteArrayOutputStream unwritten = new ByteArrayOutputStream();
  private boolean holdsBack;
  private boolean closed;

  JournalStore(QuadStore empty, StoreConfig config, Fault fault) {
    super(empty);
    this.fault = fault;
    this.holdsBack = fault == Fault.ACKNOWLEDGES_FROM_A_BUFFER;
    Path path = Path.of(config.location());
    boolean exists = Files.exists(path);
    if (exists && config.mode() == Mode.CREATE) {
      throw new ConfigurationException(path + " exists");
    }
    if (!exists && config.mode() == Mode.READ_ONLY && fault != Fault.CREATES_WHEN_READING) {
      throw new ConfigurationException(path + " is missing");
    }
    try {
      file = new RandomAccessFile(path.toFile(), "rw");
      if (fault != Fault.NO_LOCK && file.getChannel().tryLock() == null) {
        file.close();
        throw new ConfigurationException(path + " is in use");
      }
      file.setLength(replay(ByteBuffer.wrap(contents())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Capabilities capabilities() {
    return Capabilities.MINIMAL.durable();
  }

  @Override
  public synchronized Commit apply(ChangeSet changes) {
    Commit commit = super.apply(changes);
    changes.additions().forEach(quad -> log(ADD, QuadCodec.encode(quad)));
    if (fault == Fault.LOGS_REMOVALS_LATER) {
      log(END, new byte[0]);
      flush();
      changes.removals().forEach(quad -> log(REMOVE, QuadCodec.encode(quad)));
      return commit;
    }
    changes.removals().forEach(quad -> log(REMOVE, QuadCodec.encode(quad)));
    log(END, new byte[0]);
    if (!holdsBack) {
      flush();
    }
    return commit;
  }

  @Override
  public synchronized Commit load(QuadSource source) {
    holdsBack |= fault == Fault.LOADS_PAST_THE_JOURNAL;
    return super.load(source);
  }

  @Override
  public synchronized void compact(Duration retention) {
    if (fault == Fault.COMPACTS_IN_PLACE && !holdsBack) {
      try {
        unwritten.writeBytes(contents());
        file.setLength(0);
        holdsBack = true;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      super.close();
      try (file) {
        if (unwritten.size() > 0) {
          log(END, new byte[0]);
          flush();
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Returns the length of the whole commits. */
  private int replay(ByteBuffer journal) {
    Set<Quad> additions = new LinkedHashSet<>();
    List<Quad> removals = new ArrayList<>();
    int whole = 0;
    while (journal.remaining() >= HEADER
        && journal.remaining() - HEADER >= journal.getInt(journal.position() + 1)) {
      byte kind = journal.get();
      byte[] quad = new byte[journal.getInt()];
      journal.get(quad);
      if (kind == ADD) {
        additions.add(QuadCodec.decode(quad));
      } else if (kind == REMOVE) {
        additions.remove(QuadCodec.decode(quad));
        removals.add(QuadCodec.decode(quad));
      } else {
        whole = journal.position();
        if (fault != Fault.REPLAYS_AS_ONE_COMMIT || !journal.hasRemaining()) {
          super.apply(ChangeSet.of(additions, removals));
          additions.clear();
          removals.clear();
        }
      }
    }
    return whole;
  }

  private byte[] contents() throws IOException {
    byte[] bytes = new byte[Math.toIntExact(file.length())];
    file.seek(0);
    file.readFully(bytes);
    return bytes;
  }

  private void log(byte kind, byte[] quad) {
    unwritten.writeBytes(ByteBuffer.allocate(HEADER).put(kind).putInt(quad.length).array());
    unwritten.writeBytes(quad);
  }

  private void flush() {
    try {
      file.write(unwritten.toByteArray());
      unwritten.reset();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
