package io.quadrille.spi.support;

import io.quadrille.StorageException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sorts byte records in unsigned lexicographic order, through a temporary file if they outgrow
 * their share of the heap. One thread at a time may use it.
 *
 * <p>Once writing that file has failed, the sorter takes and gives no more records.
 */
public final class ExternalSorter implements AutoCloseable {
  private static final long DEFAULT_HEAP_BYTES = 16 << 20;
  private static final int RECORD_OVERHEAD = 24;

  private final long heapBytes;
  private final Supplier<RecordFile> files;
  private final List<byte[]> held = new ArrayList<>();
  private final List<Long> runEnds = new ArrayList<>();
  private long heldBytes;
  private @Nullable RecordFile file;
  private @Nullable StorageException failure;

  public ExternalSorter() {
    this(DEFAULT_HEAP_BYTES);
  }

  /** A sorter that holds about this many bytes of records before it writes a run. */
  public ExternalSorter(long heapBytes) {
    this(heapBytes, RecordFile::new);
  }

  ExternalSorter(long heapBytes, Supplier<RecordFile> files) {
    this.heapBytes = heapBytes;
    this.files = files;
  }

  /** Adds a record, which must not be changed afterwards. */
  public void add(byte[] record) {
    requireSound();
    held.add(record);
    heldBytes += record.length + RECORD_OVERHEAD;
    if (heldBytes > heapBytes) {
      writeRun();
    }
  }

  /** The records in order, repeats included. Valid until the next change or close. */
  public Iterator<byte[]> sorted() {
    requireSound();
    held.sort(Arrays::compareUnsigned);
    Merge merge = new Merge();
    merge.advance(held.iterator());
    if (file != null) {
      long start = 0;
      for (long end : runEnds) {
        merge.advance(file.read(start, end));
        start = end;
      }
    }
    return merge;
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  private void writeRun() {
    held.sort(Arrays::compareUnsigned);
    try {
      if (file == null) {
        file = files.get();
      }
      held.forEach(file::append);
      runEnds.add(file.end());
    } catch (StorageException e) {
      failure = e;
      throw e;
    }
    held.clear();
    heldBytes = 0;
  }

  /** A caller may catch a failure and go on, but the file then ends in part of a run. */
  private void requireSound() {
    if (failure != null) {
      throw new StorageException("An earlier step failed: " + failure.getMessage(), failure);
    }
  }

  private static final class Run {
    final byte[] head;
    final Iterator<byte[]> rest;

    Run(Iterator<byte[]> records) {
      this.head = records.next();
      this.rest = records;
    }
  }

  private static final class Merge implements Iterator<byte[]> {
    private final PriorityQueue<Run> runs =
        new PriorityQueue<>((a, b) -> Arrays.compareUnsigned(a.head, b.head));

    void advance(Iterator<byte[]> run) {
      if (run.hasNext()) {
        runs.add(new Run(run));
      }
    }

    @Override
    public boolean hasNext() {
      return !runs.isEmpty();
    }

    @Override
    public byte[] next() {
      Run least = runs.remove();
      advance(least.rest);
      return least.head;
    }
  }
}
