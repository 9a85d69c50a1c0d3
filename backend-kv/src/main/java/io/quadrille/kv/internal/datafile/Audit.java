package io.quadrille.kv.internal.datafile;

import io.quadrille.AbortedException;
import io.quadrille.StorageException;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Walks the trees of one commit, reports each damaged page, and goes on with the rest. */
public final class Audit {
  private static final int OVERFLOW_PAGE = 4;
  private static final int OVERFLOW_LENGTH_AT = 12;

  /** No key is less than the empty one, so as an upper bound it can stand for none. */
  private static final byte[] UNBOUNDED = {};

  private final Pages pages;
  private final Header header;
  private final Consumer<StorageException> problems;
  private final PageSet used = new PageSet();
  private final PageSet free = new PageSet();
  private final Entry entry = new Entry();
  private long failures;
  private long usedCount;
  private long freeCount;
  private long leafEntries;
  private boolean treesAreWhole;
  private boolean freeListIsWhole;

  Audit(Pages pages, Header header, Consumer<StorageException> problems) {
    this.pages = pages;
    this.header = header;
    this.problems = problems;
  }

  /** An audit that throws at the first problem. */
  static Audit strict(Pages pages, Header header) {
    return new Audit(
        pages,
        header,
        problem -> {
          throw problem;
        });
  }

  /** Checks every page and every checksum, and that each page is either in use or free. */
  public static void verify(Pages pages, Header header, Consumer<String> problems) {
    new Audit(pages, header, problem -> problems.accept(String.valueOf(problem.getMessage())))
        .walkAll((space, entry) -> {});
  }

  /** Hands on each entry that the trees lead to and whose checksum holds. */
  void walkAll(BiConsumer<Space, Entry> sound) {
    walk(header.catalog, leaf -> {});
    long unsound = 0;
    for (Space space : Space.ALL) {
      long[] failed = {0};
      attempt(() -> walk(header.tree(pages, space), leaf -> failed[0] += read(leaf, space, sound)));
      unsound += failed[0];
    }
    treesAreWhole = failures == unsound;
    walkFreeList();
    if (treesAreWhole && freeListIsWhole) {
      attempt(this::requireEveryPageOnce);
    }
  }

  /** Notes the free pages, and returns how many they are. */
  long walkFreeList() {
    long before = failures;
    walk(header.freeList, this::readFreeLists);
    freeListIsWhole = failures == before;
    return freeCount;
  }

  void walk(Tree tree, Consumer<TreePage> leaves) {
    long failuresBefore = failures;
    long usedBefore = usedCount;
    leafEntries = 0;
    attempt(tree::requireUsualLayout);
    attempt(
        () -> {
          if (tree.requireDescendable().depth() > 0) {
            visit(tree, tree.root(), 0, UNBOUNDED, UNBOUNDED, leaves);
          }
          if (failures == failuresBefore
              && (leafEntries != tree.entries() || usedCount - usedBefore != tree.pageCount())) {
            throw tree.damaged("the counts of pages and entries are not those of the tree");
          }
        });
  }

  /** Whether the walk has reached every page that is in use. */
  boolean treesAreWhole() {
    return treesAreWhole;
  }

  boolean freeListIsWhole() {
    return freeListIsWhole;
  }

  /** Whether a page was neither read by the walk nor is known to be free. */
  boolean isUnaccounted(long page) {
    return !used.contains(page) && !free.contains(page);
  }

  private void visit(
      Tree tree, long number, int level, byte[] low, byte[] high, Consumer<TreePage> leaves) {
    AbortedException.throwIfInterrupted();
    TreePage page = TreePage.load(pages, tree, number, level);
    page.requireWellFormed();
    int last = page.size() - 1;
    if (last >= page.firstKeyed()
        && (Arrays.compareUnsigned(page.sortKey(page.firstKeyed()), low) < 0
            || (high.length > 0 && Arrays.compareUnsigned(page.sortKey(last), high) >= 0))) {
      throw page.damaged("has keys that belong elsewhere");
    }
    use(tree, number);
    if (page.isLeaf()) {
      leafEntries += page.size();
      leaves.accept(page);
      return;
    }
    for (int index = 0; index <= last; index++) {
      long child = page.child(index);
      byte[] from = index == 0 ? low : page.sortKey(index);
      byte[] to = index == last ? high : page.sortKey(index + 1);
      attempt(() -> visit(tree, child, level + 1, from, to, leaves));
    }
  }

  private void use(Tree tree, long page) {
    if (page >= header.pageCount) {
      throw tree.damaged("page " + page + " is past the last page");
    }
    if (!used.add(page)) {
      throw tree.damaged("page " + page + " is used twice");
    }
    usedCount++;
  }

  /** Returns how many of the leaf's entries fail their checksum. */
  private int read(TreePage leaf, Space space, BiConsumer<Space, Entry> sound) {
    int failed = 0;
    for (int index = 0; index < leaf.size(); index++) {
      leaf.copy(index, entry);
      if (entry.unseal() == space.code()) {
        sound.accept(space, entry);
      } else {
        failed++;
        report(leaf.damaged("has an entry that fails its checksum"));
      }
    }
    return failed;
  }

  /** A list is its length, and then page numbers in descending order. */
  private void readFreeLists(TreePage leaf) {
    for (int index = 0; index < leaf.size(); index++) {
      ByteBuffer list = leaf.overflows(index) ? readOverflow(leaf, index) : leaf.value(index);
      long length = list.remaining() < Long.BYTES ? -1 : list.getLong();
      if (length < 0 || length > list.remaining() / Long.BYTES) {
        throw leaf.damaged("has a list of the wrong length");
      }
      for (long previous = header.pageCount; length > 0; length--, freeCount++) {
        long page = list.getLong();
        // Free pages need not be in the file, but no commit leaves out a terabyte of them.
        if (page < Header.PAGES
            || page >= previous
            || page > pages.count() + (1L << 28)
            || !free.add(page)) {
          throw leaf.damaged("wrongly lists page " + page);
        }
        previous = page;
      }
    }
  }

  private ByteBuffer readOverflow(TreePage leaf, int index) {
    long first = leaf.value(index).getLong();
    if (first < Header.PAGES || first >= pages.count()) {
      throw header.freeList.damaged("page " + first + " is not in the file");
    }
    ByteBuffer start = pages.read(first);
    long count = start.getInt(OVERFLOW_LENGTH_AT);
    long end = TreePage.HEADER_BYTES + leaf.valueLength(index);
    if (start.getLong(0) != first
        || start.getChar(TreePage.FLAGS) != OVERFLOW_PAGE
        || first + count > pages.count()
        || end > count * start.limit()
        || count * start.limit() > Integer.MAX_VALUE) {
      throw header.freeList.damaged("page " + first + " has a broken header");
    }
    ByteBuffer run = ByteBuffer.allocate((int) count * start.limit()).order(start.order());
    for (long page = first; page < first + count; page++) {
      use(header.freeList, page);
      run.put(pages.read(page));
    }
    return run.limit((int) end).position(TreePage.HEADER_BYTES);
  }

  private void requireEveryPageOnce() {
    long both =
        LongStream.range(0, pages.count()).filter(used::contains).filter(free::contains).count();
    if (both > 0) {
      // Either side may be the wrong one.
      treesAreWhole = false;
      freeListIsWhole = false;
      throw header.freeList.damaged("pages that are in use are listed: " + both);
    }
    long lost = header.pageCount - Header.PAGES - usedCount - freeCount;
    if (lost > 0) {
      throw header.freeList.damaged("pages that are not in use are missing: " + lost);
    }
  }

  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (StorageException problem) {
      report(problem);
    }
  }

  private void report(StorageException problem) {
    failures++;
    problems.accept(problem);
  }
}
