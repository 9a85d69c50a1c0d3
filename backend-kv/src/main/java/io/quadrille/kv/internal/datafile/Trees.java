package io.quadrille.kv.internal.datafile;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the spaces of one commit. One thread at a time may use it. */
public final class Trees implements Seeker {
  private final Pages pages;
  private final Header header;
  private final Consumer<TreePage> inspector;
  private final @Nullable TreeCursor[] cursors = new TreeCursor[Space.ALL.size()];

  public Trees(Pages pages, Header header) {
    this(pages, header, page -> {});
  }

  Trees(Pages pages, Header header, Consumer<TreePage> inspector) {
    this.pages = pages;
    this.header = header;
    this.inspector = inspector;
  }

  @Override
  public boolean seek(Space space, Entry entry) {
    TreeCursor cursor = cursor(space);
    if (!cursor.seek(entry.bytes(), entry.keyLength())) {
      return false;
    }
    cursor.leaf().copy(cursor.index(), entry);
    return true;
  }

  @Override
  public void close() {}

  TreeCursor cursor(Space space) {
    TreeCursor cursor = cursors[space.code()];
    if (cursor == null) {
      cursor = new TreeCursor(pages, header.tree(pages, space), inspector);
      cursors[space.code()] = cursor;
    }
    return cursor;
  }
}
