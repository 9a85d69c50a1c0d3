package io.quadrille.backend.nosql.internal.mongo;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import io.quadrille.backend.nosql.internal.record.Batches;
import io.quadrille.backend.nosql.internal.record.History;
import io.quadrille.spi.support.Hash;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.bson.BsonArray;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.BsonInt64;

/** The collection {@code history}. */
final class MongoHistory implements History {
  static final String HISTORY = "history";

  private static final String KEY = "key";
  private static final String SINCE = "since";
  private static final String UNTIL = "until";
  private static final String COUNT = "count";

  private final Calls calls;

  MongoHistory(Calls calls) {
    this.calls = calls;
  }

  static List<IndexModel> indexes() {
    return List.of(
        new IndexModel(Indexes.ascending(KEY, UNTIL)), new IndexModel(Indexes.ascending(UNTIL)));
  }

  @Override
  public void add(List<Span> spans) {
    calls.insertMissing(HISTORY, spans.stream().map(MongoHistory::document).toList());
  }

  @Override
  public List<Span> covering(long entry, Map<Hash, Long> lastMoves) {
    BsonDocument filter =
        new BsonDocument(
                KEY, new BsonDocument("$in", new BsonArray(Fields.binaries(lastMoves.keySet()))))
            .append(UNTIL, new BsonDocument("$gt", new BsonInt64(entry)))
            .append(SINCE, new BsonDocument("$lte", new BsonInt64(entry)));
    return calls.find(HISTORY, filter, null, MongoHistory::span).toList();
  }

  /** Deletes by batches, so that no one call takes long. */
  @Override
  public void dropBelow(long floor) {
    Batches.forEach(
        calls.find(
            HISTORY,
            Filters.lte(UNTIL, floor),
            Projections.include(Fields.ID),
            document -> document.getBinary(Fields.ID)),
        id -> true,
        ids -> calls.delete(HISTORY, ids));
  }

  private static BsonDocument document(Span span) {
    ByteBuffer id = span.id().putInto(ByteBuffer.allocate(Hash.BYTES + Long.BYTES));
    return new BsonDocument(Fields.ID, new BsonBinary(id.putLong(span.until()).array()))
        .append(KEY, Fields.binary(span.id()))
        .append(SINCE, new BsonInt64(span.since()))
        .append(UNTIL, new BsonInt64(span.until()))
        .append(COUNT, new BsonInt64(span.count()));
  }

  private static Span span(BsonDocument document) {
    return new Span(
        Fields.hash(document, KEY),
        Fields.number(document, SINCE),
        Fields.number(document, UNTIL),
        Fields.number(document, COUNT));
  }
}
