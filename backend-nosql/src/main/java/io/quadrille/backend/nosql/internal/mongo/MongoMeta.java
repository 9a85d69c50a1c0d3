package io.quadrille.backend.nosql.internal.mongo;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.UpdateOneModel;
import io.quadrille.ConfigurationException;
import io.quadrille.Cursor;
import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.record.Head;
import io.quadrille.backend.nosql.internal.record.Horizon;
import io.quadrille.backend.nosql.internal.record.Meta;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.BsonInt64;
import org.bson.BsonString;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** The collection {@code meta}: two documents of numbers. */
final class MongoMeta implements Meta {
  private static final String META = "meta";
  private static final BsonString HEAD = new BsonString("quadrille-head");
  private static final BsonString HORIZON = new BsonString("quadrille-horizon");
  private static final List<String> OTHERS =
      List.of(MongoLog.LOG, MongoQuads.QUADS, MongoNodes.NODES, MongoHistory.HISTORY);

  private final Calls calls;

  MongoMeta(Calls calls) {
    this.calls = calls;
  }

  @Override
  public @Nullable Head inspect() {
    List<String> collections = calls.collections();
    Map<String, Long> head = read(HEAD);
    if (head != null) {
      return Head.of(head);
    }
    Optional<String> foreign = collections.stream().filter(this::isForeign).sorted().findFirst();
    // Another client may have created the store, and written to it, meanwhile.
    head = read(HEAD);
    if (head == null && foreign.isPresent()) {
      throw new ConfigurationException(
          "%s has a collection \"%s\" that is not part of a Quadrille store, and was left untouched. A store needs a database of its own. If Cayley wrote this one, move its data with cayley dump"
              .formatted(calls.name(), foreign.get()));
    }
    return head == null ? null : Head.of(head);
  }

  @Override
  public boolean create(Head first) {
    calls.createIndexes(MongoQuads.QUADS, MongoQuads.indexes());
    calls.createIndexes(MongoNodes.NODES, MongoNodes.indexes());
    calls.createIndexes(MongoHistory.HISTORY, MongoHistory.indexes());
    insert(HORIZON, first.outcome().fields());
    return insert(HEAD, first.fields());
  }

  @Override
  public Head head() {
    return Head.of(require(HEAD));
  }

  /** A swap is one write on the primary, so there is nothing half done to settle. */
  @Override
  public Head settledHead() {
    return head();
  }

  @Override
  public boolean swapHead(long revision, Head next) {
    return update(HEAD, Filters.eq("revision", revision), next.fields());
  }

  @Override
  public Horizon horizon() {
    return Horizon.of(require(HORIZON));
  }

  @Override
  public void advance(Horizon horizon) {
    update(HORIZON, Filters.lt(Fields.ENTRY, horizon.entry()), horizon.fields());
  }

  /** Whether a collection is more than a creation that was cut short would have left. */
  private boolean isForeign(String collection) {
    if (!collection.equals(META) && !OTHERS.contains(collection)) {
      return !collection.startsWith("system.");
    }
    Bson other = Filters.ne(Fields.ID, HORIZON);
    try (Cursor<?> any = calls.find(collection, other, Projections.include(Fields.ID), id -> id)) {
      return any.hasNext();
    }
  }

  private boolean insert(BsonString id, Map<String, Long> fields) {
    return calls.insertMissing(META, List.of(document(fields).append(Fields.ID, id))).isEmpty();
  }

  private boolean update(BsonString id, Bson guard, Map<String, Long> fields) {
    Bson filter = guard.toBsonDocument().append(Fields.ID, id);
    BsonDocument change = new BsonDocument("$set", document(fields));
    return calls.write(META, List.of(new UpdateOneModel<>(filter, change))) == 1;
  }

  private Map<String, Long> require(BsonString id) {
    Map<String, Long> fields = read(id);
    if (fields == null) {
      throw new StorageException(calls.name() + " has lost its document " + id.getValue());
    }
    return fields;
  }

  private @Nullable Map<String, Long> read(BsonString id) {
    return calls.findOne(
        META,
        id,
        Projections.excludeId(),
        document ->
            document.keySet().stream()
                .filter(document::isNumber)
                .collect(Collectors.toMap(name -> name, name -> Fields.number(document, name))));
  }

  private static BsonDocument document(Map<String, Long> fields) {
    BsonDocument document = new BsonDocument();
    fields.forEach((name, value) -> document.append(name, new BsonInt64(value)));
    return document;
  }
}
