package io.quadrille.backend.nosql.internal.mongo;

import com.mongodb.client.model.DeleteOneModel;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.UpdateOneModel;
import io.quadrille.Cursor;
import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.protocol.RandomIds;
import io.quadrille.backend.nosql.internal.record.Places;
import io.quadrille.backend.nosql.internal.record.Tallies;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.support.Hash;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.bson.BsonDocument;
import org.bson.BsonInt64;
import org.bson.conversions.Bson;

/**
 * What the collections of quads and of nodes have in common.
 *
 * <p>Nothing is upserted, since a late upsert would bring back what was purged. A record starts as
 * a placeholder with a random incarnation, which each write must name. The write itself is {@code
 * $max}: within an incarnation every number only rises, so an older state changes nothing.
 */
abstract class MongoTallies<K> implements Tallies<K> {
  private static final String INCARNATION = "incarnation";
  private static final String ADDED = "added";
  private static final String DELETED = "deleted";

  /** A placeholder that is in the way and then gone was purged, which seldom happens twice. */
  private static final int RESERVE_TRIES = 5;

  private final Calls calls;
  private final String collection;
  private final Bson projection;

  MongoTallies(Calls calls, String collection, List<String> keyFields) {
    this.calls = calls;
    this.collection = collection;
    List<String> read = new ArrayList<>(keyFields);
    read.addAll(List.of(INCARNATION, Fields.ENTRY, ADDED, DELETED));
    this.projection = Projections.include(read);
  }

  abstract Hash id(K key);

  abstract K key(BsonDocument document);

  /** The shard key of a record, which takes in its id. */
  abstract BsonDocument shardKey(K key);

  /** The index that is both the shard key's and the one that each write names in full. */
  static IndexModel guardIndex(String... shardKey) {
    return new IndexModel(
        Indexes.compoundIndex(Indexes.ascending(shardKey), Indexes.ascending(INCARNATION)),
        new IndexOptions().unique(true));
  }

  @Override
  public final List<Tally<K>> find(List<K> keys) {
    return where(Filters.in(Fields.ID, Fields.binaries(keys.stream().map(this::id).toList())))
        .toList();
  }

  @Override
  public final Cursor<Tally<K>> all() {
    return where(Filters.empty());
  }

  @Override
  public final void write(long entry, List<Tally<K>> tallies) {
    calls.write(
        collection,
        tallies.stream()
            .map(
                t -> new UpdateOneModel<BsonDocument>(guard(t), new BsonDocument("$max", state(t))))
            .toList());
  }

  @Override
  public final void purge(long entry, List<Tally<K>> tallies) {
    calls.write(
        collection,
        tallies.stream().map(tally -> new DeleteOneModel<BsonDocument>(guard(tally))).toList());
  }

  final Cursor<Tally<K>> where(Bson filter) {
    return calls.find(
        collection,
        filter,
        projection,
        document ->
            new Tally<>(
                key(document),
                Fields.number(document, INCARNATION),
                Fields.number(document, Fields.ENTRY),
                Fields.number(document, ADDED),
                Fields.number(document, DELETED),
                Places.ZERO));
  }

  /** Inserts placeholders with these contents, or adopts those that are there. */
  final Map<K, Long> insertPlaceholders(Collection<K> keys, Function<K, BsonDocument> contents) {
    Map<K, Long> incarnations = new HashMap<>();
    List<K> open = new ArrayList<>(keys);
    for (int tries = 0; !open.isEmpty(); tries++) {
      if (tries == RESERVE_TRIES) {
        throw new StorageException(calls.name() + " neither takes nor shows a new document");
      }
      // An incarnation is sent only once, or a late copy could bring it back after its purge.
      long incarnation = RandomIds.next();
      Set<Integer> refused =
          calls.insertMissing(
              collection,
              open.stream()
                  .map(key -> placeholder(key, incarnation, contents.apply(key)))
                  .toList());
      List<K> taken = refused.stream().map(open::get).toList();
      open.forEach(key -> incarnations.put(key, incarnation));
      taken.forEach(incarnations::remove);
      if (!taken.isEmpty()) {
        find(taken).forEach(found -> incarnations.put(found.key(), found.incarnation()));
      }
      open.removeIf(incarnations::containsKey);
    }
    return incarnations;
  }

  private BsonDocument placeholder(K key, long incarnation, BsonDocument contents) {
    Tally<K> blank = Tally.blank(key).withIncarnation(incarnation);
    BsonDocument document = guard(blank);
    document.putAll(state(blank));
    document.putAll(contents);
    return document;
  }

  private BsonDocument guard(Tally<K> tally) {
    return shardKey(tally.key()).append(INCARNATION, new BsonInt64(tally.incarnation()));
  }

  private static BsonDocument state(Tally<?> tally) {
    return new BsonDocument(Fields.ENTRY, new BsonInt64(tally.entry()))
        .append(ADDED, new BsonInt64(tally.added()))
        .append(DELETED, new BsonInt64(tally.deleted()));
  }
}
