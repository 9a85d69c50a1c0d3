package io.quadrille.spi.support;

import static java.util.Objects.requireNonNull;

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

  /** A merge holds a buffer and a record of each run, in this many times the sorter's share. */
  private static final int MERGE_SHARES = 4;

  private final long heapBytes;
  private final Supplier<RecordFile> files;
  private final List<byte[]> held = new ArrayList<>();
  private final List<Extent> runs = new ArrayList<>();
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
      held.sort(Arrays::compareUnsigned);
      runs.add(write(held.iterator()));
      held.clear();
      heldBytes = 0;
    }
  }

  /** The records in order, repeats included. Valid until the next change or close. */
  public Iterator<byte[]> sorted() {
    requireSound();
    for (int count = runsThatFit(); count < runs.size(); count = runsThatFit()) {
      List<Extent> oldest = runs.subList(0, count);
      Extent merged = write(merge(oldest));
      oldest.clear();
      runs.add(merged);
    }
    held.sort(Arrays::compareUnsigned);
    Merge merge = merge(runs);
    merge.advance(held.iterator());
    return merge;
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }

  /** How many of the oldest runs one merge can read within its share of the heap: two or more. */
  private int runsThatFit() {
    long bytes = 0;
    for (int count = 0; count < runs.size(); count++) {
      bytes += RecordFile.BUFFER_BYTES + runs.get(count).longestRecord();
      if (count >= 2 && bytes / MERGE_SHARES > heapBytes) {
        return count;
      }
    }
    return runs.size();
  }

  private Merge merge(List<Extent> extents) {
    Merge merge = new Merge();
    for (Extent extent : extents) {
      merge.advance(requireNonNull(file).read(extent.start(), extent.end()));
    }
    return merge;
  }

  private Extent write(Iterator<byte[]> records) {
    try {
      if (file == null) {
        file = files.get();
      }
      long start = file.end();
      int longest = 0;
      while (records.hasNext()) {
        byte[] record = records.next();
        longest = Math.max(longest, record.length);
        file.append(record);
      }
      return new Extent(start, file.end(), longest);
    } catch (StorageException e) {
      failure = e;
      throw e;
    }
  }

  /** A caller may catch a failure and go on, but the file then ends in part of a run. */
  private void requireSound() {
    if (failure != null) {
      throw new StorageException("An earlier step failed: " + failure.getMessage(), failure);
    }
  }

  /** Where a run lies in the file. */
  private record Extent(long start, long end, int longestRecord) {}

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
