package io.quadrille.kv.internal.datafile;

import io.quadrille.StorageException;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;

/**
 * Goes ahead of a write transaction, and throws if a committed page that LMDB is about to use is
 * malformed. A page is checked once while the file is open, since only LMDB changes it meanwhile.
 */
public final class WriteGuard {
  /**
   * Stands for the free list among the checked pages. It is a header's number, and so no tree's.
   */
  private static final long FREE_LIST = 0;

  private final Pages pages;
  private final Header header;
  private final PageSet checked;
  private final Trees trees;

  /** Guards a transaction that starts from this header, and adds to the file's checked pages. */
  public WriteGuard(Pages pages, Header header, PageSet checked) {
    this.pages = pages;
    this.header = header;
    this.checked = checked;
    this.trees = new Trees(pages, header, this::inspect);
  }

  public void beforeSeek(Space space, Entry entry) {
    trees.cursor(space).seek(entry.bytes(), entry.keyLength());
  }

  public void beforePut(Space space, Entry entry) {
    requireSoundFreeList();
    beforeSeek(space, entry);
  }

  public void beforeDelete(Space space, Entry entry) {
    beforePut(space, entry);
    trees.cursor(space).inspectSiblings();
  }

  private void inspect(TreePage page) {
    if (page.number() >= header.pageCount) {
      throw page.damaged("is past the last page");
    }
    if (!checked.contains(page.number())) {
      page.requireWellFormed();
      checked.add(page.number());
    }
  }

  /** A page that is wrongly taken for free would be overwritten. */
  private void requireSoundFreeList() {
    if (checked.contains(FREE_LIST)) {
      return;
    }
    Audit audit = Audit.strict(pages, header);
    long accounted =
        Header.PAGES
            + audit.walkFreeList()
            + header.freeList.pageCount()
            + header.catalog.pageCount();
    for (Space space : Space.ALL) {
      accounted += header.tree(pages, space).pageCount();
    }
    if (accounted > header.pageCount) {
      throw new StorageException("The store is damaged: it counts more pages than it has");
    }
    checked.add(FREE_LIST);
  }
}
