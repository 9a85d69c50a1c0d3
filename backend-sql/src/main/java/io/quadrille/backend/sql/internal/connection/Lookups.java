package io.quadrille.backend.sql.internal.connection;

import io.quadrille.backend.sql.internal.dialect.KeyLookup;
import io.quadrille.backend.sql.internal.dialect.Sql;
import io.quadrille.spi.support.Hash;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Runs a {@link KeyLookup} for any number of keys, in as few statements as they fit. */
public record Lookups(Link link, Caller caller) {
  /** Hands each row that is found to the reader. */
  public <T> List<T> find(KeyLookup lookup, List<List<Hash>> keys, Link.RowReader<T> reader) {
    List<T> found = new ArrayList<>();
    inParts(lookup, keys, (sql, values) -> found.addAll(link.list(caller, sql, values, reader)));
    return found;
  }

  /** The rows of a look-up in nodes, by the hash in their first column. */
  public <T> Map<Hash, T> findNodes(
      KeyLookup lookup, Collection<Hash> hashes, Link.RowReader<T> reader) {
    Map<Hash, T> found = new HashMap<>();
    find(lookup, keysOf(hashes), row -> Map.entry(Hash.stored(row.getBytes(1)), reader.read(row)))
        .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
    return found;
  }

  /** The reference counts of those nodes that exist. */
  public Map<Hash, Long> refs(Collection<Hash> hashes) {
    return findNodes(KeyLookup.REFS, hashes, row -> row.getLong(2));
  }

  public void delete(KeyLookup lookup, List<List<Hash>> keys) {
    inParts(lookup, keys, (sql, values) -> link.execute(caller, sql, values));
  }

  /** Keys of one column. */
  public static List<List<Hash>> keysOf(Collection<Hash> hashes) {
    return hashes.stream().map(List::of).toList();
  }

  private void inParts(KeyLookup lookup, List<List<Hash>> keys, BiConsumer<Sql, List<?>> run) {
    for (int from = 0; from < keys.size(); from += KeyLookup.MAX_KEYS) {
      List<List<Hash>> part = keys.subList(from, Math.min(keys.size(), from + KeyLookup.MAX_KEYS));
      List<Object> values = new ArrayList<>();
      link.statements().dialect().bindAmong(part, values);
      run.accept(lookup.statement(link.statements(), part.size()), values);
    }
  }
}
