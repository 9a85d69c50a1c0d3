package io.quadrille.kv.internal.datafile;

import io.quadrille.ConfigurationException;
import io.quadrille.StorageException;
import io.quadrille.kv.internal.engine.Space;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * LMDB's data file through plain reads, which turn a missing page or a bad sector into an exception
 * where a mapping would raise a signal. Thread-safe.
 */
public final class DataFile implements Pages, AutoCloseable {
  static final int LEAST_PAGE_SIZE = 1 << 12;
  static final int GREATEST_PAGE_SIZE = 1 << 16;

  private static final System.Logger LOG = System.getLogger(DataFile.class.getName());

  private final Path path;
  private final RandomAccessFile file;
  private final int pageSize;

  public DataFile(Path path) {
    this.path = path;
    try {
      this.file = new RandomAccessFile(path.toFile(), "r");
    } catch (IOException e) {
      throw unreadable(e);
    }
    try {
      this.pageSize = findPageSize();
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  public int pageSize() {
    return pageSize;
  }

  @Override
  public long count() {
    return length() / pageSize;
  }

  @Override
  public ByteBuffer read(long number) {
    return read(number * pageSize, pageSize);
  }

  /** The latest commit's header. Throws unless the file is a store's, and not cut short. */
  public Header latest() {
    if (length() > 0 && headers().isEmpty() && !Header.hasMagic(read(0, Header.BYTES))) {
      throw foreign("its data.mdb is not an LMDB file");
    }
    if (count() < Header.PAGES) {
      throw damaged("is truncated");
    }
    List<Header> headers = headers();
    if (headers.size() < Header.PAGES) {
      throw damaged("has a broken header");
    }
    Header latest = headers.get(0);
    requireAllPages(latest);
    if (Space.ALL.stream().noneMatch(space -> latest.has(this, space))) {
      throw foreign("it holds another program's LMDB database");
    }
    if (!areConsecutive(headers)) {
      throw damaged("has a broken header");
    }
    return latest;
  }

  /** Throws unless LMDB can safely open the spaces of this commit. */
  public void requireOpenable(Header header) {
    Audit.strict(this, header).walk(header.catalog, leaf -> {});
    Space.ALL.forEach(space -> header.tree(this, space).requireUsualLayout());
  }

  @Override
  public synchronized void close() {
    try {
      file.close();
    } catch (IOException e) {
      LOG.log(System.Logger.Level.WARNING, "Cannot close a store's data file", e);
    }
  }

  /** Those of the two headers that look like one, the latest first. */
  List<Header> headers() {
    return Stream.of(0, pageSize)
        .map(offset -> Header.parse(read(offset, Header.BYTES)))
        .filter(Objects::nonNull)
        .filter(header -> header.pageSize == pageSize)
        .sorted(Comparator.comparingLong((Header header) -> header.commit).reversed())
        .toList();
  }

  /** With a wrong number, LMDB would take the commit before the last for the last. */
  boolean areConsecutive(List<Header> headers) {
    return headers.size() == Header.PAGES
        && headers.get(0).commit - headers.get(1).commit == 1
        && headers.get(1).commit >= 0
        && Header.of(this, headers.get(0).commit).commit == headers.get(0).commit;
  }

  StorageException damaged(String problem) {
    return new StorageException("The store is damaged: " + path + " " + problem);
  }

  /**
   * A sound file can be shorter than its header says: LMDB does not write pages that it allocates
   * and frees within one transaction. So a file is whole if every missing page is free.
   */
  private void requireAllPages(Header header) {
    long present = count();
    if (header.pageCount > present) {
      Audit audit = new Audit(this, header, problem -> {});
      audit.walkFreeList();
      if (LongStream.range(present, header.pageCount).anyMatch(audit::isUnaccounted)) {
        throw damaged("is truncated");
      }
    }
  }

  /** The second header lies one page in, and so tells the size even if the first is lost. */
  private int findPageSize() {
    for (int size = LEAST_PAGE_SIZE; size <= GREATEST_PAGE_SIZE; size *= 2) {
      Header second = Header.parse(read(size, Header.BYTES));
      if (second != null && second.pageSize == size) {
        return size;
      }
    }
    Header first = Header.parse(read(0, Header.BYTES));
    return first == null ? LEAST_PAGE_SIZE : first.pageSize;
  }

  /** What lies past the end of the file reads as zeros. */
  private synchronized ByteBuffer read(long offset, int length) {
    byte[] bytes = new byte[length];
    try {
      file.seek(offset);
      for (int done = 0, count = 0; done < length && count >= 0; done += Math.max(0, count)) {
        count = file.read(bytes, done, length - done);
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }

  private synchronized long length() {
    try {
      return file.length();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private ConfigurationException foreign(String reason) {
    return new ConfigurationException(path.getParent() + " is not a Quadrille store: " + reason);
  }

  private StorageException unreadable(IOException cause) {
    return new StorageException("Cannot read " + path + ": " + cause.getMessage(), cause);
  }
}
