package io.quadrille.spi.support;

import io.quadrille.StorageException;
import io.quadrille.Term;
import io.quadrille.internal.store.Sha256;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A term's key in a store that keys by hash: the 20 bytes of {@link TermCodec#hash}. */
public record Hash(long high, long middle, int low) {
  /** The label of a quad that has none. It is stored as zero bytes. */
  public static final Hash NO_LABEL = new Hash(0, 0, 0);

  public static final int BYTES = TermCodec.HASH_BYTES;

  public static Hash of(Term term) {
    return at(TermCodec.hash(term), 0);
  }

  /** The hash of an encoded term, or of any other bytes. */
  public static Hash ofBytes(byte[] bytes) {
    return at(Sha256.of(bytes), 0);
  }

  /** Reads what {@link #bytes} gave. Some drivers return null for zero bytes. */
  public static Hash stored(byte @Nullable [] bytes) {
    if (bytes == null || bytes.length == 0) {
      return NO_LABEL;
    }
    if (bytes.length != BYTES) {
      throw new StorageException("A stored hash is damaged: it has " + bytes.length + " bytes");
    }
    return at(bytes, 0);
  }

  public static Hash at(byte[] bytes, int offset) {
    return read(ByteBuffer.wrap(bytes, offset, BYTES));
  }

  public static Hash read(ByteBuffer in) {
    return new Hash(in.getLong(), in.getLong(), in.getInt());
  }

  public boolean isTerm() {
    return !equals(NO_LABEL);
  }

  /** The value to store. */
  public byte[] bytes() {
    return isTerm() ? putInto(ByteBuffer.allocate(BYTES)).array() : new byte[0];
  }

  /** Writes all 20 bytes, for {@link #at} or {@link #read}. */
  public ByteBuffer putInto(ByteBuffer out) {
    return out.putLong(high).putLong(middle).putInt(low);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hash hash
        && high == hash.high
        && middle == hash.middle
        && low == hash.low;
  }

  @Override
  public int hashCode() {
    return low;
  }

  @Override
  public String toString() {
    return HexFormat.of().formatHex(bytes());
  }
}
