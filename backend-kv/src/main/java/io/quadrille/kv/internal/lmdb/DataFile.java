package io.quadrille.kv.internal.lmdb;

import io.quadrille.ConfigurationException;
import io.quadrille.StorageException;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/**
 * Checks LMDB's data file with plain reads before it is mapped, because touching a mapped page past
 * the end of a file kills the process.
 *
 * <p>A sound file can be shorter than its header says: LMDB does not write pages that it allocates
 * and frees within one transaction. So a file is whole if every missing page is on the free list.
 */
final class DataFile {
  private static final int MAGIC = 0xBEEFC0DE;

  // Offsets within a page, for 64-bit LMDB.
  private static final int FLAGS = 10;
  private static final int POINTERS_END = 12;
  private static final int HEADER_BYTES = 16;
  private static final int META_PAGE_SIZE = 40;
  private static final int META_FREE_ROOT = 80;
  private static final int META_LAST_PAGE = 136;
  private static final int META_TRANSACTION = 144;
  private static final int META_BYTES = 152;

  // Offsets within a node.
  private static final int NODE_FLAGS = 4;
  private static final int NODE_KEY_SIZE = 6;
  private static final int NODE_KEY = 8;

  private static final int BRANCH_PAGE = 1;
  private static final int OVERFLOW_NODE = 1;
  private static final int MAX_DEPTH = 32;
  private static final long NO_PAGE = -1;

  private final Path path;
  private final RandomAccessFile file;
  private int pageSize;
  private long pagesPresent;

  private DataFile(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /** Throws unless the file is LMDB's and has every page that is in use. */
  static void requireWhole(Path path) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      new DataFile(path, file).check();
    } catch (EOFException e) {
      throw new StorageException("The store is damaged: " + path + " is truncated", e);
    } catch (IndexOutOfBoundsException | ArithmeticException e) {
      throw new StorageException("The store is damaged: " + path + " has a broken free list", e);
    }
  }

  private void check() throws IOException {
    if (file.length() > 0 && !startsWithMagic()) {
      throw new ConfigurationException(
          path.getParent() + " is not a Quadrille store: its data.mdb is not an LMDB file");
    }
    ByteBuffer first = read(0, META_BYTES);
    pageSize = first.getInt(META_PAGE_SIZE);
    if (Integer.bitCount(pageSize) != 1 || pageSize < 512 || pageSize > 1 << 16) {
      throw new StorageException("The store is damaged: " + path + " has a broken header");
    }
    ByteBuffer second = read(pageSize, META_BYTES);
    ByteBuffer latest =
        first.getLong(META_TRANSACTION) < second.getLong(META_TRANSACTION) ? second : first;
    pagesPresent = file.length() / pageSize;
    long missing = latest.getLong(META_LAST_PAGE) + 1 - pagesPresent;
    if (missing > 0 && missingFreePages(latest.getLong(META_FREE_ROOT), 0) < missing) {
      throw new EOFException(missing + " pages are missing");
    }
  }

  private boolean startsWithMagic() throws IOException {
    return file.length() >= HEADER_BYTES + Integer.BYTES
        && read(HEADER_BYTES, Integer.BYTES).getInt(0) == MAGIC;
  }

  /** Counts the pages past the end of the file that a subtree of the free list names. */
  private long missingFreePages(long pageNumber, int depth) throws IOException {
    if (pageNumber == NO_PAGE || depth > MAX_DEPTH) {
      return 0;
    }
    ByteBuffer page = read(pageNumber * pageSize, pageSize);
    long count = 0;
    for (int pointer = HEADER_BYTES; pointer < page.getChar(POINTERS_END); pointer += 2) {
      int node = page.getChar(pointer);
      long low = Integer.toUnsignedLong(page.getInt(node));
      if ((page.getChar(FLAGS) & BRANCH_PAGE) != 0) {
        count += missingFreePages((long) page.getChar(node + NODE_FLAGS) << 32 | low, depth + 1);
      } else {
        int data = node + NODE_KEY + page.getChar(node + NODE_KEY_SIZE);
        boolean overflows = (page.getChar(node + NODE_FLAGS) & OVERFLOW_NODE) != 0;
        count +=
            missingPagesListedAt(
                overflows
                    ? page.getLong(data) * pageSize + HEADER_BYTES
                    : pageNumber * pageSize + data);
      }
    }
    return count;
  }

  /** A list is its length, and then page numbers in descending order. */
  private long missingPagesListedAt(long offset) throws IOException {
    long length = read(offset, Long.BYTES).getLong(0);
    long count = 0;
    while (count < length
        && read(offset + (count + 1) * Long.BYTES, Long.BYTES).getLong(0) >= pagesPresent) {
      count++;
    }
    return count;
  }

  private ByteBuffer read(long offset, int length) throws IOException {
    byte[] bytes = new byte[length];
    file.seek(offset);
    file.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }
}
