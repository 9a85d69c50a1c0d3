package io.quadrille.kv.internal.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * A reusable buffer for one key and its value, side by side. The value ends in a checksum of both,
 * which {@link #seal} adds and {@link #find} checks.
 *
 * <p>To write: {@link #clear}, the key, {@link #endKey}, the value, {@link #seal}. To read: the key
 * likewise, {@link #find}, and then the reading methods, which start at the value.
 */
public final class Entry {
  /** The most bytes of key, value and checksum together. */
  public static final int MAX_BYTES = 2028;

  public static final int CHECKSUM_BYTES = Integer.BYTES;

  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  // The slack lets packed numbers be read and written eight bytes at a time.
  private final byte[] bytes = new byte[MAX_BYTES + Long.BYTES];
  private final CRC32C crc = new CRC32C();
  private int keyLength;
  private int length;
  private int position;

  /** The bytes that {@link #writeOrdered} takes. */
  public static int orderedSize(long value) {
    return 1 + (71 - Long.numberOfLeadingZeros(value)) / 8;
  }

  /** The bytes that {@link #writeVarint} takes. */
  public static int varintSize(long value) {
    return (70 - Long.numberOfLeadingZeros(value | 1)) / 7;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int keyLength() {
    return keyLength;
  }

  /** The length of key and value together. */
  public int length() {
    return length;
  }

  /** For an engine, to say what it has copied into {@link #bytes}. */
  public void resize(int newKeyLength, int newLength) {
    keyLength = newKeyLength;
    length = newLength;
  }

  public Entry clear() {
    length = 0;
    return this;
  }

  public Entry endKey() {
    keyLength = length;
    return this;
  }

  public Entry writeByte(int value) {
    bytes[length++] = (byte) value;
    return this;
  }

  public Entry write(byte[] source, int offset, int count) {
    System.arraycopy(source, offset, bytes, length, count);
    length += count;
    return this;
  }

  /** Writes a number so that bytes sort as numbers do: its length, then big-endian. */
  public Entry writeOrdered(long value) {
    int size = orderedSize(value) - 1;
    writeByte(size);
    for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
      writeByte((int) (value >>> shift));
    }
    return this;
  }

  /** Writes unsigned LEB128. */
  public Entry writeVarint(long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      writeByte((int) rest | 0x80);
    }
    return writeByte((int) rest);
  }

  /** Ends the value with its checksum. */
  public Entry seal(Space space) {
    INT.set(bytes, length, checksum() ^ space.code());
    length += CHECKSUM_BYTES;
    return this;
  }

  /**
   * Becomes the first stored entry whose key is not less than this one's, without its checksum.
   *
   * @return false if there is none
   */
  public boolean find(Seeker seeker, Space space) {
    if (!seeker.seek(space, this)) {
      return false;
    }
    if (unseal() != space.code()) {
      throw space.damaged("an entry fails its checksum");
    }
    return true;
  }

  /** Takes the checksum off a stored entry. For a sound one, it returns the code of its space. */
  public int unseal() {
    length -= CHECKSUM_BYTES;
    position = keyLength;
    return length < keyLength ? -1 : (int) INT.get(bytes, length) ^ checksum();
  }

  /** Becomes a copy of another entry. */
  public Entry copy(Entry other) {
    clear().write(other.bytes, 0, other.length).resize(other.keyLength, other.length);
    return this;
  }

  /** Where the next read starts. */
  public int position() {
    return position;
  }

  public Entry moveTo(int newPosition) {
    position = newPosition;
    return this;
  }

  public int readByte() {
    return bytes[position++] & 0xff;
  }

  public long readOrdered() {
    long value = 0;
    for (int size = readByte(); size > 0; size--) {
      value = value << 8 | readByte();
    }
    return value;
  }

  public long readVarint() {
    byte next = bytes[position++];
    long value = next & 0x7f;
    for (int shift = 7; next < 0; shift += 7) {
      next = bytes[position++];
      value |= (next & 0x7fL) << shift;
    }
    return value;
  }

  private int checksum() {
    crc.reset();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
