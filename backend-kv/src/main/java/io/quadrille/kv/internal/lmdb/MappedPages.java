package io.quadrille.kv.internal.lmdb;

import io.quadrille.kv.internal.datafile.Pages;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.lwjgl.system.MemoryUtil;

/** The part of LMDB's map that the file backs. It is valid while a transaction is open. */
record MappedPages(long address, int pageSize, long count) implements Pages {
  @Override
  public ByteBuffer read(long number) {
    return MemoryUtil.memByteBuffer(
        address + Objects.checkIndex(number, count) * pageSize, pageSize);
  }
}
