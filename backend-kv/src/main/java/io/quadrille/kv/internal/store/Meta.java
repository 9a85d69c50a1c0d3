package io.quadrille.kv.internal.store;

import io.quadrille.ConfigurationException;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.engine.Update;
import io.quadrille.spi.support.SipHash;
import java.nio.file.Path;
import java.util.List;

/** The entries of the meta space. Each is a one-byte key and a list of numbers. */
public final class Meta {
  static final int FORMAT = 1;

  /** This entry keeps its form in every format, so that any release can name a store's. */
  static final int FORMAT_KEY = 'f';

  static final int TOTALS_KEY = 't';

  private static final int HASH_KEY = 'h';

  static final List<Integer> KEYS = List.of(FORMAT_KEY, HASH_KEY, TOTALS_KEY);

  private Meta() {}

  /** Makes empty key spaces an empty store. */
  public static void initialize(Update update) {
    SipHash hash = SipHash.randomlyKeyed();
    write(update, FORMAT_KEY, FORMAT);
    write(update, HASH_KEY, hash.key0(), hash.key1());
    new Totals().write(update);
  }

  /** Throws unless this release can use the store. */
  public static void requireFormat(Seeker seeker, Path location) {
    long format = read(seeker, FORMAT_KEY).readVarint();
    if (format != FORMAT) {
      throw new ConfigurationException(
          "The store in "
              + location
              + " has format "
              + format
              + ", but this release of Quadrille reads format "
              + FORMAT
              + "; use a newer release");
    }
  }

  static TermHash termHash(Seeker seeker, long mask) {
    Entry entry = read(seeker, HASH_KEY);
    return new TermHash(new SipHash(entry.readVarint(), entry.readVarint()), mask);
  }

  static Entry read(Seeker seeker, int key) {
    Entry entry = new Entry().writeByte(key).endKey();
    if (!entry.find(seeker, Space.META) || entry.bytes()[0] != key) {
      throw Space.META.damaged("the entry '" + (char) key + "' is missing");
    }
    return entry;
  }

  static void write(Update update, int key, long... numbers) {
    Entry entry = new Entry().writeByte(key).endKey();
    for (long number : numbers) {
      entry.writeVarint(number);
    }
    update.put(Space.META, entry.seal(Space.META));
  }
}
