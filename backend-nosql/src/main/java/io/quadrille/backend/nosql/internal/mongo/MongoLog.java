package io.quadrille.backend.nosql.internal.mongo;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.UpdateOneModel;
import com.mongodb.client.model.Updates;
import io.quadrille.Cursor;
import io.quadrille.backend.nosql.internal.record.Log;
import java.nio.ByteBuffer;
import java.util.List;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.jspecify.annotations.Nullable;

/** The collection {@code log}. */
final class MongoLog implements Log {
  static final String LOG = "log";

  private static final String VALUE = "value";

  private final Calls calls;

  MongoLog(Calls calls) {
    this.calls = calls;
  }

  @Override
  public void put(Key key, byte[] value) {
    BsonDocument record = new BsonDocument(Fields.ID, id(key)).append(VALUE, new BsonBinary(value));
    if (!calls.insertMissing(LOG, List.of(record)).isEmpty()) {
      calls.write(
          LOG,
          List.of(
              new UpdateOneModel<>(
                  Filters.eq(id(key)), Updates.max(VALUE, new BsonBinary(value)))));
    }
  }

  @Override
  public byte @Nullable [] get(Key key) {
    return calls.findOne(LOG, id(key), null, document -> Fields.bytes(document, VALUE));
  }

  @Override
  public void delete(List<Key> keys) {
    calls.delete(LOG, keys.stream().map(MongoLog::id).toList());
  }

  @Override
  public Cursor<Key> keys() {
    return calls.find(
        LOG,
        Filters.empty(),
        Projections.include(Fields.ID),
        document -> {
          ByteBuffer id = ByteBuffer.wrap(Fields.bytes(document, Fields.ID));
          return new Key(id.getLong(), id.getLong(), id.getLong());
        });
  }

  private static BsonBinary id(Key key) {
    ByteBuffer id = ByteBuffer.allocate(3 * Long.BYTES);
    return new BsonBinary(
        id.putLong(key.entry()).putLong(key.attempt()).putLong(key.part()).array());
  }
}
