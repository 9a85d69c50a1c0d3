package io.quadrille.kv.internal.datafile;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.quadrille.kv.internal.engine.Space;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The root of one commit. Commits take turns in writing the file's first two pages. */
public final class Header {
  static final int PAGES = 2;
  static final int BYTES = 152;

  private static final int MAGIC = 0xBEEFC0DE;
  private static final int LMDB_FORMAT = 1;
  private static final int MAGIC_AT = 16;
  private static final int FREE_LIST_AT = 40;
  private static final int CATALOG_AT = FREE_LIST_AT + Tree.BYTES;
  private static final int LAST_PAGE_AT = 136;
  private static final int COMMIT_AT = 144;

  final int pageSize;
  final Tree freeList;
  final Tree catalog;

  /** The pages that are in use or free. The file need not have the free ones at its end. */
  final long pageCount;

  final long commit;

  private Header(ByteBuffer page) {
    pageSize = page.getInt(FREE_LIST_AT);
    freeList = Tree.read("the list of free pages", Tree.Kind.FREE_LIST, page, FREE_LIST_AT);
    catalog = Tree.read("the list of databases", Tree.Kind.CATALOG, page, CATALOG_AT);
    pageCount = page.getLong(LAST_PAGE_AT) + 1;
    commit = page.getLong(COMMIT_AT);
  }

  /** The header of a commit that is among the last two. */
  public static Header of(Pages pages, long commit) {
    return new Header(pages.read(commit % PAGES));
  }

  /** The header in these bytes, or null if they are not one. */
  static @Nullable Header parse(ByteBuffer page) {
    Header header = new Header(page);
    boolean plausible =
        hasMagic(page)
            && page.getInt(MAGIC_AT + Integer.BYTES) == LMDB_FORMAT
            && Integer.bitCount(header.pageSize) == 1
            && header.pageSize >= DataFile.LEAST_PAGE_SIZE
            && header.pageSize <= DataFile.GREATEST_PAGE_SIZE
            && header.pageCount >= PAGES;
    return plausible ? header : null;
  }

  static boolean hasMagic(ByteBuffer page) {
    return page.getInt(MAGIC_AT) == MAGIC;
  }

  /** The tree of a space. */
  Tree tree(Pages pages, Space space) {
    TreeCursor cursor = locate(pages, space);
    return Tree.read(space.storedName(), Tree.Kind.SPACE, cursor.leaf().value(cursor.index()), 0);
  }

  /** Where in the file the record of a space's tree lies. */
  public long offsetOf(Pages pages, Space space) {
    TreeCursor cursor = locate(pages, space);
    return cursor.leaf().valueOffset(cursor.index());
  }

  boolean has(Pages pages, Space space) {
    return find(pages, space) != null;
  }

  private TreeCursor locate(Pages pages, Space space) {
    TreeCursor cursor = find(pages, space);
    if (cursor == null) {
      throw catalog.damaged(space.storedName() + " is missing");
    }
    return cursor;
  }

  private @Nullable TreeCursor find(Pages pages, Space space) {
    byte[] name = space.storedName().getBytes(US_ASCII);
    TreeCursor cursor = new TreeCursor(pages, catalog, page -> {});
    boolean found =
        cursor.seek(name, name.length)
            && cursor.leaf().compare(cursor.index(), name, name.length) == 0
            && cursor.leaf().namesTree(cursor.index())
            && cursor.leaf().valueLength(cursor.index()) == Tree.BYTES;
    return found ? cursor : null;
  }
}
