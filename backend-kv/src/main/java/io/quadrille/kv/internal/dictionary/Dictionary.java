package io.quadrille.kv.internal.dictionary;

import io.quadrille.Term;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.support.TermCodec;
import java.util.Arrays;
import java.util.function.LongPredicate;

/** Reads the stored terms of one state. One thread at a time may use it. */
public final class Dictionary {
  private final TermHash hash;
  private final TableCursor hashes;
  private final Block block;

  public Dictionary(Seeker seeker, TermHash hash) {
    this.hash = hash;
    this.hashes = new TableCursor(seeker, Table.HASHES);
    this.block = new Block(seeker);
  }

  /** The term with an id that is in use. Ascending ids are the fastest to read. */
  public Term term(long id) {
    return block.decode(block.locate(id));
  }

  /** These terms behind a cache. The state must be a committed one, that has issued so many ids. */
  public CachedTerms through(TermCache cache, long issuedIds) {
    return new CachedTerms(block, cache.groups(issuedIds));
  }

  /** The id of a term, or {@link IdReader#NONE}. */
  public long id(Term term) {
    byte[] bytes = TermCodec.encode(term);
    return find(hash.of(bytes, 0, bytes.length), id -> matches(id, bytes, 0, bytes.length));
  }

  /** The id with this hash that passes the test, or {@link IdReader#NONE}. */
  long find(long termHash, LongPredicate isWanted) {
    boolean more = hashes.find(termHash);
    for (; more; more = hashes.next() && hashes.value(0) == termHash) {
      if (isWanted.test(hashes.value(1))) {
        return hashes.value(1);
      }
    }
    return IdReader.NONE;
  }

  boolean matches(long id, byte[] bytes, int offset, int length) {
    int index = block.locate(id);
    return block.length(index) == length
        && Arrays.equals(block.term(index), 0, length, bytes, offset, offset + length);
  }
}
