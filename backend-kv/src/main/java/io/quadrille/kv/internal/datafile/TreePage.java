package io.quadrille.kv.internal.datafile;

import io.quadrille.StorageException;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.spi.support.Prefetch;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A branch or a leaf. After its header come the offsets of its nodes, in key order; the nodes fill
 * the page from its end. A node is a header, a key and, in a leaf, a value.
 */
final class TreePage {
  static final int HEADER_BYTES = 16;
  static final int FLAGS = 10;

  private static final int OFFSETS_END = 12;
  private static final int NODES_START = 14;
  private static final int BRANCH = 1;
  private static final int LEAF = 2;

  // A node starts with its value's size and flags or, in a branch, with 48 bits of page number.
  private static final int NODE_FLAGS = 4;
  private static final int NODE_KEY_SIZE = 6;
  private static final int NODE_KEY = 8;
  private static final int OVERFLOWS = 1;
  private static final int NAMES_TREE = 2;
  private static final int MAX_KEY_BYTES = 511;
  private static final int PREFETCHED_NODES = 12;

  private static final VarHandle BUFFER_WORD =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle ARRAY_WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final Tree tree;
  private final long number;
  private final ByteBuffer bytes;
  private final boolean leaf;
  private final int size;

  private TreePage(Tree tree, long number, ByteBuffer bytes, boolean leaf) {
    this.tree = tree;
    this.number = number;
    this.bytes = bytes;
    this.leaf = leaf;
    this.size = (Math.min(bytes.getChar(OFFSETS_END), bytes.limit()) - HEADER_BYTES) / 2;
  }

  /** Reads the page that a tree has at a level, where the root's is 0. */
  static TreePage load(Pages pages, Tree tree, long number, int level) {
    if (number < Header.PAGES || number >= pages.count()) {
      throw tree.damaged("page " + number + " is not in the file");
    }
    TreePage page = new TreePage(tree, number, pages.read(number), level == tree.depth() - 1);
    if (page.bytes.getLong(0) != number
        || page.bytes.getChar(FLAGS) != (page.leaf ? LEAF : BRANCH)
        || page.size < 1) {
      throw page.damaged("has a broken header");
    }
    return page;
  }

  /** Takes a page for a leaf, whatever its header says. */
  static TreePage supposedLeaf(Pages pages, Tree tree, long number) {
    return new TreePage(tree, number, pages.read(number), true);
  }

  long number() {
    return number;
  }

  boolean isLeaf() {
    return leaf;
  }

  int size() {
    return size;
  }

  /** Fetches a leaf's keys, which lie far apart, all at once and not as a search comes to them. */
  void prefetch() {
    int read = 0;
    for (int index = 0; index < Math.min(size, PREFETCHED_NODES); index++) {
      read += bytes.get(Math.min(bytes.getChar(HEADER_BYTES + 2 * index), bytes.limit() - 1));
    }
    Prefetch.keep(read);
  }

  /** The first node from {@code from} on whose key is not less than this one, or the size. */
  int search(byte[] key, int length, int from) {
    int first = from;
    int end = size;
    while (first < end) {
      int middle = (first + end) >>> 1;
      if (compare(middle, key, length) < 0) {
        first = middle + 1;
      } else {
        end = middle;
      }
    }
    return first;
  }

  /** The child of a branch that covers a key. The key of a branch's first node means nothing. */
  int childFor(byte[] key, int length) {
    int index = search(key, length, 1);
    return index < size && compare(index, key, length) == 0 ? index : index - 1;
  }

  /** Compares a node's key with the given one. */
  int compare(int index, byte[] key, int length) {
    int node = node(index);
    int stored = bytes.getChar(node + NODE_KEY_SIZE);
    int shared = Math.min(stored, length);
    int from = 0;
    // The first eight bytes settle most comparisons, and do so without a branch for each.
    if (node + NODE_KEY + Long.BYTES <= bytes.limit() && key.length >= Long.BYTES) {
      long own = (long) BUFFER_WORD.get(bytes, node + NODE_KEY);
      long other = (long) ARRAY_WORD.get(key, 0);
      from = Long.numberOfLeadingZeros(own ^ other) / Byte.SIZE;
      if (from < Math.min(shared, Long.BYTES)) {
        return Long.compareUnsigned(own, other);
      }
    }
    for (int i = from; i < shared; i++) {
      int difference = (bytes.get(node + NODE_KEY + i) & 0xff) - (key[i] & 0xff);
      if (difference != 0) {
        return difference;
      }
    }
    return stored - length;
  }

  long child(int index) {
    int node = node(index);
    return (long) bytes.getChar(node + NODE_FLAGS) << 32 | valueSize(node);
  }

  /** A node's key, such that keys sort as unsigned bytes. */
  byte[] sortKey(int index) {
    int node = node(index);
    byte[] key = new byte[bytes.getChar(node + NODE_KEY_SIZE)];
    if (tree.kind() != Tree.Kind.FREE_LIST) {
      bytes.get(node + NODE_KEY, key);
    } else if (key.length == Long.BYTES) {
      ByteBuffer.wrap(key).putLong(bytes.getLong(node + NODE_KEY));
    } else {
      throw damaged("has a key that is not a number");
    }
    return key;
  }

  /** Copies a leaf's key and value, with the checksum. */
  void copy(int index, Entry entry) {
    int node = node(index);
    int keyLength = bytes.getChar(node + NODE_KEY_SIZE);
    long length = keyLength + valueSize(node);
    if (length > Entry.MAX_BYTES || node + NODE_KEY + length > bytes.limit()) {
      throw damaged("has an entry that claims to be " + length + " bytes long");
    }
    bytes.get(node + NODE_KEY, entry.bytes(), 0, (int) length);
    entry.resize(keyLength, (int) length);
  }

  /** What a leaf holds in the place of a value: the value, or the page that it overflows to. */
  ByteBuffer value(int index) {
    int node = node(index);
    int start = valueStart(node);
    if (nodeEnd(node) > bytes.limit()) {
      throw damaged("has an entry that goes past its end");
    }
    return bytes.slice(start, (int) nodeEnd(node) - start).order(bytes.order());
  }

  /** Where a leaf's value lies in the file. */
  long valueOffset(int index) {
    return number * bytes.limit() + valueStart(node(index));
  }

  long valueLength(int index) {
    return valueSize(node(index));
  }

  boolean overflows(int index) {
    return bytes.getChar(node(index) + NODE_FLAGS) == OVERFLOWS;
  }

  boolean namesTree(int index) {
    return bytes.getChar(node(index) + NODE_FLAGS) == NAMES_TREE;
  }

  /** Whether a node lies among the live ones. Those that were removed linger before them. */
  boolean isLive(int index) {
    return node(index) >= bytes.getChar(NODES_START);
  }

  /** Throws unless LMDB can safely read and change this page. */
  void requireWellFormed() {
    int[] nodes = new int[size];
    Arrays.setAll(nodes, this::node);
    Arrays.sort(nodes);
    long end = bytes.getChar(NODES_START);
    boolean sound =
        bytes.getChar(OFFSETS_END) == HEADER_BYTES + 2 * size
            && HEADER_BYTES + 2 * size <= end
            && (leaf || size > 1 || tree.kind() == Tree.Kind.FREE_LIST);
    for (int node : nodes) {
      sound &= node == end && hasUsualHeader(node);
      end = (nodeEnd(node) + 1) & ~1;
    }
    if (!sound || end != bytes.limit()) {
      throw damaged("has a broken layout");
    }
    for (int index = firstKeyed() + 1; index < size; index++) {
      if (Arrays.compareUnsigned(sortKey(index - 1), sortKey(index)) >= 0) {
        throw damaged("has keys out of order");
      }
    }
  }

  /** The first node whose key counts. */
  int firstKeyed() {
    return leaf ? 0 : 1;
  }

  StorageException damaged(String problem) {
    return tree.damaged("page " + number + " " + problem);
  }

  private boolean hasUsualHeader(int node) {
    int flags = bytes.getChar(node + NODE_FLAGS);
    boolean usualFlags =
        switch (tree.kind()) {
          case FREE_LIST -> flags == 0 || flags == OVERFLOWS;
          case CATALOG -> flags == NAMES_TREE;
          case SPACE -> flags == 0;
        };
    return bytes.getChar(node + NODE_KEY_SIZE) <= MAX_KEY_BYTES && (usualFlags || !leaf);
  }

  /** The offset of a node, whose header and key are sure to be within the page. */
  private int node(int index) {
    int node = bytes.getChar(HEADER_BYTES + 2 * index);
    if (node + NODE_KEY > bytes.limit() || valueStart(node) > bytes.limit()) {
      throw damaged("has a key that goes past its end");
    }
    return node;
  }

  private int valueStart(int node) {
    return node + NODE_KEY + bytes.getChar(node + NODE_KEY_SIZE);
  }

  private long valueSize(int node) {
    return Integer.toUnsignedLong(bytes.getInt(node));
  }

  private long nodeEnd(int node) {
    if (!leaf) {
      return valueStart(node);
    }
    return valueStart(node)
        + (bytes.getChar(node + NODE_FLAGS) == OVERFLOWS ? Long.BYTES : valueSize(node));
  }
}
