package io.quadrille.app.internal.http;

import java.io.IOException;
import java.io.InputStream;

/** A limit on the bytes of a body, with the refusal that names it. */
record SizeLimit(long bytes, String what) {
  void check(long size) {
    if (size > bytes) {
      throw new Refusal(413, "%s is over the limit of %s".formatted(what, describe(bytes)));
    }
  }

  /** A stream that fails as soon as more than the limit has been read. */
  InputStream guard(InputStream in) {
    return new InputStream() {
      private long total;

      @Override
      public int read() throws IOException {
        int value = in.read();
        total += value < 0 ? 0 : 1;
        check(total);
        return value;
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = in.read(target, offset, length);
        total += Math.max(0, count);
        check(total);
        return count;
      }
    };
  }

  static String describe(long bytes) {
    if (bytes % (1 << 20) == 0) {
      return (bytes >> 20) + " MiB";
    }
    return bytes % (1 << 10) == 0 ? (bytes >> 10) + " KiB" : bytes + " bytes";
  }
}
