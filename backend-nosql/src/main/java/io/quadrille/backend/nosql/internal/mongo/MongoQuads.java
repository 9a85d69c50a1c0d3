package io.quadrille.backend.nosql.internal.mongo;

import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.Indexes;
import io.quadrille.Cursor;
import io.quadrille.backend.nosql.internal.record.QuadKey;
import io.quadrille.backend.nosql.internal.record.Quads;
import io.quadrille.backend.nosql.internal.record.Selection;
import io.quadrille.backend.nosql.internal.record.Tally;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.IndexOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bson.BsonArray;
import org.bson.BsonBinary;
import org.bson.BsonDocument;

/** The collection {@code quads}, with an index for each {@link IndexOrder}. */
final class MongoQuads extends MongoTallies<QuadKey> implements Quads {
  static final String QUADS = "quads";

  /** The field of each position. */
  private static final List<String> FIELDS = List.of("s", "p", "o", "l");

  MongoQuads(Calls calls) {
    super(calls, QUADS, FIELDS);
  }

  static List<IndexModel> indexes() {
    List<IndexModel> indexes = new ArrayList<>();
    for (IndexOrder order : IndexOrder.values()) {
      List<String> fields =
          IntStream.range(0, FIELDS.size()).mapToObj(i -> field(order.position(i))).toList();
      indexes.add(new IndexModel(Indexes.ascending(fields)));
    }
    indexes.add(guardIndex(field(Position.SUBJECT), Fields.ID));
    return indexes;
  }

  @Override
  public Map<QuadKey, Long> reserve(List<QuadKey> keys) {
    return insertPlaceholders(
        keys,
        key -> {
          BsonDocument hashes = new BsonDocument();
          Position.ALL.forEach(at -> hashes.append(field(at), Fields.binary(key.at(at))));
          return hashes;
        });
  }

  /** Where two positions vary, this asks for every combination of their hashes. */
  @Override
  public Cursor<Tally<QuadKey>> scan(Selection selection) {
    if (selection.isExact()) {
      return Cursor.of(find(List.copyOf(selection.probes())).iterator());
    }
    BsonDocument filter = new BsonDocument();
    for (Position position : Position.ALL) {
      if (selection.bound().contains(position)) {
        List<BsonBinary> hashes = Fields.binaries(selection.hashesAt(position));
        filter.append(
            field(position),
            hashes.size() == 1 ? hashes.get(0) : new BsonDocument("$in", new BsonArray(hashes)));
      }
    }
    return where(filter);
  }

  @Override
  Hash id(QuadKey key) {
    return key.id();
  }

  @Override
  QuadKey key(BsonDocument document) {
    return QuadKey.of(position -> Fields.hash(document, field(position)));
  }

  @Override
  BsonDocument shardKey(QuadKey key) {
    return new BsonDocument(Fields.ID, Fields.binary(key.id()))
        .append(field(Position.SUBJECT), Fields.binary(key.subject()));
  }

  private static String field(Position position) {
    return FIELDS.get(position.index());
  }
}
