package io.quadrille.backend.memory.internal.dictionary;

import static io.quadrille.backend.memory.internal.dictionary.TableNode.SLOT_BITS;
import static io.quadrille.backend.memory.internal.dictionary.TableNode.slot;

import io.quadrille.InvalidDataException;
import io.quadrille.backend.memory.internal.tree.Owner;
import org.jspecify.annotations.Nullable;

/**
 * Encoded terms by id, as a copy-on-write radix tree of fixed height. As with a tuple tree, a
 * change leaves the old table as it was unless the same {@link Owner} made it.
 *
 * <p>Each node knows which of its slots are full, so the lowest free id is found in one descent.
 * Ids therefore stay dense, with no list of free ones.
 */
final class TermTable {
  /** The greatest height whose ids fit an {@code int}. */
  static final int FULL_HEIGHT = 4;

  private final TableNode root;
  private final int height;

  private TermTable(TableNode root, int height) {
    this.root = root;
    this.height = height;
  }

  /** An empty table with so many levels of directories, one or more, above its pages. */
  static TermTable empty(int height) {
    Owner owner = new Owner();
    return new TermTable(new Directory(owner), height).withPage(0, TermPage.first(owner), owner);
  }

  boolean contains(long id) {
    TermPage page = isValid(id) ? pageOrNull((int) id) : null;
    return page != null && page.contains((int) id);
  }

  /** The page with the term of an id that is in use. */
  TermPage page(int id) {
    TermPage page = isValid(id) ? pageOrNull(id) : null;
    if (page == null || !page.contains(id)) {
      throw new IllegalArgumentException("No term has the id " + id);
    }
    return page;
  }

  /** The lowest id in use that is greater than this one, or 0. */
  int idAfter(int id) {
    return id == maxId() ? 0 : firstUsed(root, height, id + 1);
  }

  /**
   * The lowest id that is not in use.
   *
   * @throws InvalidDataException if all are
   */
  int freeId() {
    if (root.fullSlots() == -1) {
      throw new InvalidDataException(
          "A memory store holds at most " + maxId() + " distinct terms, and this write needs more");
    }
    int id = 0;
    TableNode node = root;
    for (int level = height; node != null; level--) {
      int slot = Long.numberOfTrailingZeros(~node.fullSlots());
      id |= slot << (level * SLOT_BITS);
      node = node instanceof Directory directory ? directory.child(slot) : null;
    }
    return id;
  }

  TermTable with(int id, byte[] bytes, int offset, int length, Owner writer) {
    TermPage page = pageOrNull(id);
    page = (page == null ? new TermPage(writer) : page).with(id, bytes, offset, length, writer);
    return withPage(id, page, writer);
  }

  /** This table with a page in the place of the one that an id belongs on. */
  TermTable withPage(int id, TermPage page, Owner writer) {
    return new TermTable(attach(root, height, id, page, writer), height);
  }

  TermTable without(int id, Owner writer) {
    return with(id, new byte[0], 0, 0, writer);
  }

  TableNode root() {
    return root;
  }

  private boolean isValid(long id) {
    return id > 0 && id <= maxId();
  }

  int maxId() {
    return (1 << ((height + 1) * SLOT_BITS)) - 1;
  }

  private @Nullable TermPage pageOrNull(int id) {
    TableNode node = root;
    for (int level = height; node instanceof Directory directory; level--) {
      node = directory.child(slot(id, level));
    }
    return (TermPage) node;
  }

  private static TableNode attach(
      @Nullable TableNode node, int level, int id, TermPage page, Owner writer) {
    if (level == 0) {
      return page;
    }
    Directory directory = node == null ? new Directory(writer) : (Directory) node;
    int slot = slot(id, level);
    return directory.withChild(
        slot, attach(directory.child(slot), level - 1, id, page, writer), writer);
  }

  /** The lowest id in use below a node that is {@code from} or greater, or 0. */
  private static int firstUsed(@Nullable TableNode node, int level, int from) {
    long slots = node == null ? 0 : node.usedSlots() & (-1L << slot(from, level));
    int shift = level * SLOT_BITS;
    int base = from & (-TableNode.SLOTS << shift);
    for (; slots != 0; slots &= slots - 1) {
      int slot = Long.numberOfTrailingZeros(slots);
      int start = Math.max(from, base | (slot << shift));
      int id =
          node instanceof Directory directory
              ? firstUsed(directory.child(slot), level - 1, start)
              : start;
      if (id != 0) {
        return id;
      }
    }
    return 0;
  }
}
