package io.quadrille.kv.internal.lmdb;

import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.lmdb.LMDB;
import org.lwjgl.util.lmdb.MDBVal;

/** Native memory through which entries pass to and from LMDB. Its owner guards it. */
final class Exchange {
  private static final int DATA = 2 * MDBVal.SIZEOF;

  private final Environment environment;
  private final ByteBuffer memory = MemoryUtil.memAlloc(DATA + Entry.MAX_BYTES);
  private final long key = MemoryUtil.memAddress(memory);
  private final long value = key + MDBVal.SIZEOF;

  Exchange(Environment environment) {
    this.environment = environment;
  }

  long openCursor(long transaction, Space space) {
    environment.check(LMDB.nmdb_cursor_open(transaction, environment.database(space), key), "read");
    return MemoryUtil.memGetAddress(key);
  }

  boolean seek(long cursor, Space space, Entry entry) {
    send(entry, entry.keyLength());
    int status = LMDB.nmdb_cursor_get(cursor, key, value, LMDB.MDB_SET_RANGE);
    if (status == LMDB.MDB_NOTFOUND) {
      return false;
    }
    environment.check(status, "read");
    long keyLength = MDBVal.nmv_size(key);
    long length = keyLength + MDBVal.nmv_size(value);
    if (length > Entry.MAX_BYTES) {
      throw space.damaged("an entry claims to be " + length + " bytes long");
    }
    receive(key, entry, 0, (int) keyLength);
    receive(value, entry, (int) keyLength, (int) (length - keyLength));
    entry.resize((int) keyLength, (int) length);
    return true;
  }

  void put(long transaction, Space space, Entry entry, int flags) {
    int keyLength = entry.keyLength();
    send(entry, entry.length());
    point(value, DATA + keyLength, entry.length() - keyLength);
    environment.check(
        LMDB.nmdb_put(transaction, environment.database(space), key, value, flags), "write");
  }

  void delete(long transaction, Space space, Entry entry) {
    send(entry, entry.keyLength());
    environment.check(LMDB.nmdb_del(transaction, environment.database(space), key, 0), "write");
  }

  void free() {
    MemoryUtil.memFree(memory);
  }

  private void send(Entry entry, int length) {
    memory.put(DATA, entry.bytes(), 0, length);
    point(key, DATA, entry.keyLength());
  }

  private void point(long struct, int offset, int length) {
    MemoryUtil.memPutAddress(struct + MDBVal.MV_SIZE, length);
    MemoryUtil.memPutAddress(struct + MDBVal.MV_DATA, key + offset);
  }

  private static void receive(long struct, Entry entry, int offset, int length) {
    long address = MemoryUtil.memGetAddress(struct + MDBVal.MV_DATA);
    MemoryUtil.memByteBuffer(address, length).get(0, entry.bytes(), offset, length);
  }
}
