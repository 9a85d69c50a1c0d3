package io.quadrille.kv.internal.dictionary;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import java.util.Arrays;
import java.util.function.Consumer;

/** Packs terms, in ascending order of id, into the entries that {@link Block} reads. */
final class BlockBuilder {
  private final int blockBytes;
  private final Consumer<Entry> sink;
  private final Entry body = new Entry();
  private final Entry entry = new Entry();
  private final long[] ids = new long[Block.MAX_TERMS];

  // The terms in full, for choosing lenders: term i lies from starts[i] to starts[i + 1].
  private final int[] starts = new int[Block.MAX_TERMS + 1];
  private byte[] terms = new byte[2 * Block.MAX_INLINE_BYTES];
  private int count;

  BlockBuilder(int blockBytes, Consumer<Entry> sink) {
    this.blockBytes = blockBytes;
    this.sink = sink;
  }

  /** Whether the term with this id, which was added, is still waiting to be written. */
  boolean holds(long id) {
    return count > 0 && id >= ids[0];
  }

  /** Writes the pending terms, if any, as a block whose bound is the last of their ids. */
  void flush() {
    if (count > 0) {
      flush(ids[count - 1]);
    }
  }

  /** Writes the pending terms as a block with this bound, and says whether there were any. */
  boolean flush(long bound) {
    if (count == 0) {
      return false;
    }
    entry.clear().writeOrdered(bound).endKey().write(body.bytes(), 0, body.length());
    sink.accept(entry.seal(Space.TERMS));
    body.clear();
    count = 0;
    return true;
  }

  /** Whether a term that this builder {@link #holds} is the given one, of inline length. */
  boolean matches(long id, byte[] bytes, int offset, int length) {
    int index = Arrays.binarySearch(ids, 0, count, id);
    return Arrays.equals(terms, starts[index], starts[index + 1], bytes, offset, offset + length);
  }

  void copy(Block block, int index) {
    int length = block.length(index);
    add(block.id(index), length > Block.MAX_INLINE_BYTES ? terms : block.term(index), 0, length);
  }

  /** Adds a term. Of one that is stored apart, only the length is used. */
  void add(long id, byte[] bytes, int offset, int length) {
    int inline = length > Block.MAX_INLINE_BYTES ? 0 : length;
    int distance = 0;
    int prefix = 0;
    for (int back = 1; inline > 0 && back <= Math.min(count, Block.MAX_DISTANCE); back++) {
      int shared = sharedPrefix(count - back, bytes, offset, inline, prefix);
      if (shared > prefix) {
        prefix = shared;
        distance = back;
      }
    }
    long gap = id - 1 - (count == 0 ? 0 : ids[count - 1]);
    int mark = body.length();
    body.writeByte(
        distance | (gap > 0 ? Block.ID_GAP : 0) | (inline < length ? Block.STORED_APART : 0));
    if (gap > 0) {
      body.writeVarint(gap);
    }
    if (distance > 0) {
      body.writeVarint(prefix);
    }
    body.writeVarint(length - prefix);
    int size = Entry.orderedSize(id) + body.length() + inline - prefix + Entry.CHECKSUM_BYTES;
    if (count == Block.MAX_TERMS || (count > 0 && size > blockBytes)) {
      body.resize(0, mark);
      flush();
      add(id, bytes, offset, length);
    } else {
      body.write(bytes, offset + prefix, inline - prefix);
      remember(id, bytes, offset, inline);
    }
  }

  /** The length of the prefix shared with a pending term, or 0 if it cannot exceed {@code best}. */
  private int sharedPrefix(int index, byte[] bytes, int offset, int length, int best) {
    int start = starts[index];
    int limit = Math.min(length, starts[index + 1] - start);
    if (limit <= best || terms[start + best] != bytes[offset + best]) {
      return 0;
    }
    int mismatch = Arrays.mismatch(terms, start, start + limit, bytes, offset, offset + limit);
    return mismatch < 0 ? limit : mismatch;
  }

  private void remember(long id, byte[] bytes, int offset, int length) {
    int start = starts[count];
    if (start + length > terms.length) {
      terms = Arrays.copyOf(terms, 2 * terms.length);
    }
    System.arraycopy(bytes, offset, terms, start, length);
    ids[count++] = id;
    starts[count] = start + length;
  }
}
