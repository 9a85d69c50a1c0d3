package io.quadrille.kv.internal.datafile;

import io.quadrille.StorageException;
import java.nio.ByteBuffer;

/**
 * LMDB's record of one B+tree.
 *
 * @param depth the levels of pages, or 0 if the tree is empty
 * @param pageCount the pages of all kinds that it takes
 */
record Tree(String name, Kind kind, int flags, int depth, long pageCount, long entries, long root) {
  static final int BYTES = 48;

  private static final int MAX_DEPTH = 32;
  private static final long NO_PAGE = -1;

  /** The flags that choose an order of keys or allow a key several values. */
  private static final int LAYOUT_FLAGS = 0x7e;

  private static final int INTEGER_KEYS = 0x08;

  enum Kind {
    /** Lists of free pages, by the number of the commit that freed them. */
    FREE_LIST,
    /** The records of the other trees, by name. */
    CATALOG,
    SPACE
  }

  static Tree read(String name, Kind kind, ByteBuffer bytes, int at) {
    return new Tree(
        name,
        kind,
        bytes.getChar(at + 4),
        bytes.getChar(at + 6),
        bytes.getLong(at + 8) + bytes.getLong(at + 16) + bytes.getLong(at + 24),
        bytes.getLong(at + 32),
        bytes.getLong(at + 40));
  }

  /** Throws unless this describes a tree that can be descended. */
  Tree requireDescendable() {
    if (depth > MAX_DEPTH || (depth == 0) != (root == NO_PAGE)) {
      throw damaged("the root is lost");
    }
    return this;
  }

  /** Throws unless LMDB would read this tree as it was written. */
  void requireUsualLayout() {
    if (kind == Kind.FREE_LIST ? (flags & LAYOUT_FLAGS) != INTEGER_KEYS : flags != 0) {
      throw damaged("the flags are wrong");
    }
  }

  StorageException damaged(String problem) {
    return new StorageException("The store is damaged: in " + name + ", " + problem);
  }
}
