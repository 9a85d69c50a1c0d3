package io.quadrille.backend.nosql.internal.mongo;

import com.mongodb.ClientSessionOptions;
import com.mongodb.ErrorCategory;
import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoClientSettings;
import com.mongodb.MongoException;
import com.mongodb.MongoSecurityException;
import com.mongodb.ReadConcern;
import com.mongodb.ReadPreference;
import com.mongodb.WriteConcern;
import com.mongodb.bulk.BulkWriteError;
import com.mongodb.bulk.BulkWriteResult;
import com.mongodb.client.ClientSession;
import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.BulkWriteOptions;
import com.mongodb.client.model.DeleteManyModel;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.InsertOneModel;
import com.mongodb.client.model.WriteModel;
import com.mongodb.connection.ClusterDescription;
import com.mongodb.connection.ClusterType;
import io.quadrille.AbortedException;
import io.quadrille.ConfigurationException;
import io.quadrille.Cursor;
import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.spi.support.AbstractCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.bson.BsonDocument;
import org.bson.BsonInvalidOperationException;
import org.bson.BsonTimestamp;
import org.bson.BsonValue;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * Every call to the server, on the primary and with majority concerns.
 *
 * <p>A new primary's majority reads can lag behind what the old one acknowledged, and one shard's
 * behind another's. So each call runs in a causally consistent session that starts from the latest
 * time this client has seen.
 */
final class Calls {
  private final MongoClient client;
  private final MongoDatabase database;
  private final String name;
  private @Nullable BsonTimestamp operationTime;
  private @Nullable BsonDocument clusterTime;

  Calls(MongoClient client, String database, String name) {
    this.client = client;
    this.name = name;
    try {
      this.database =
          client
              .getDatabase(database)
              .withCodecRegistry(MongoClientSettings.getDefaultCodecRegistry())
              .withReadPreference(ReadPreference.primary())
              .withReadConcern(ReadConcern.MAJORITY)
              .withWriteConcern(WriteConcern.MAJORITY);
    } catch (IllegalArgumentException e) {
      throw new ConfigurationException("Cannot use " + name + ": " + e.getMessage(), e);
    }
  }

  String name() {
    return name;
  }

  List<String> collections() {
    return call(() -> database.listCollectionNames().into(new ArrayList<>()));
  }

  void createIndexes(String collection, List<IndexModel> indexes) {
    call(() -> collection(collection).createIndexes(indexes));
  }

  /** The documents that fit, with the fields of the projection or, without one, all. */
  <T> Cursor<T> find(
      String collection, Bson filter, @Nullable Bson projection, Function<BsonDocument, T> reader) {
    return new AbstractCursor<>() {
      private @Nullable ClientSession session;
      private @Nullable MongoCursor<BsonDocument> documents;

      @Override
      protected @Nullable T fetch() {
        return call(
            () -> {
              if (documents == null) {
                session = startSession();
                MongoCollection<BsonDocument> from = collection(collection);
                FindIterable<BsonDocument> found =
                    session == null ? from.find(filter) : from.find(session, filter);
                documents = found.projection(projection).batchSize(RecordDriver.BATCH).cursor();
              }
              return documents.hasNext() ? reader.apply(documents.next()) : null;
            });
      }

      @Override
      protected void release() {
        try {
          if (documents != null) {
            documents.close();
          }
        } catch (MongoException | IllegalStateException gone) {
          // The client is closed or the server is away, and the server drops idle cursors itself.
        } finally {
          endSession(session);
        }
      }
    };
  }

  <T> @Nullable T findOne(
      String collection,
      BsonValue id,
      @Nullable Bson projection,
      Function<BsonDocument, T> reader) {
    List<T> found = find(collection, Filters.eq(id), projection, reader).toList();
    return found.isEmpty() ? null : found.get(0);
  }

  /** Runs the writes in any order, and returns how many documents its updates matched. */
  int write(String collection, List<? extends WriteModel<BsonDocument>> writes) {
    return call(() -> bulkWrite(collection, writes).getMatchedCount());
  }

  /** Inserts the documents whose ids are free, and returns the indexes of the others. */
  Set<Integer> insertMissing(String collection, List<BsonDocument> documents) {
    return call(
        () -> {
          try {
            bulkWrite(collection, documents.stream().map(InsertOneModel::new).toList());
            return Set.of();
          } catch (MongoBulkWriteException failure) {
            List<BulkWriteError> errors = failure.getWriteErrors();
            if (failure.getWriteConcernError() != null
                || errors.stream().anyMatch(e -> e.getCategory() != ErrorCategory.DUPLICATE_KEY)) {
              throw failure;
            }
            return errors.stream().map(BulkWriteError::getIndex).collect(Collectors.toSet());
          }
        });
  }

  void delete(String collection, List<? extends BsonValue> ids) {
    write(collection, List.of(new DeleteManyModel<>(Filters.in(Fields.ID, ids))));
  }

  private BulkWriteResult bulkWrite(
      String collection, List<? extends WriteModel<BsonDocument>> writes) {
    BulkWriteOptions unordered = new BulkWriteOptions().ordered(false);
    ClientSession session = startSession();
    try {
      return session == null
          ? collection(collection).bulkWrite(writes, unordered)
          : collection(collection).bulkWrite(session, writes, unordered);
    } finally {
      endSession(session);
    }
  }

  private MongoCollection<BsonDocument> collection(String collection) {
    return database.getCollection(collection, BsonDocument.class);
  }

  /** A session, unless the server has none. */
  private synchronized @Nullable ClientSession startSession() {
    ClusterDescription cluster = client.getClusterDescription();
    if (operationTime == null
        && cluster.getLogicalSessionTimeoutMinutes() == null
        && cluster.getType() != ClusterType.LOAD_BALANCED) {
      return null;
    }
    ClientSession session =
        client.startSession(ClientSessionOptions.builder().causallyConsistent(true).build());
    catchUp(session);
    return session;
  }

  private synchronized void endSession(@Nullable ClientSession session) {
    if (session != null) {
      catchUp(session);
      operationTime = session.getOperationTime();
      clusterTime = session.getClusterTime();
      session.close();
    }
  }

  /** A session keeps the later of its own times and those that it is given. */
  private void catchUp(ClientSession session) {
    session.advanceOperationTime(operationTime);
    session.advanceClusterTime(clusterTime);
  }

  private <T extends @Nullable Object> T call(Supplier<T> call) {
    try {
      AbortedException.throwIfInterrupted();
      return call.get();
    } catch (MongoSecurityException e) {
      throw new ConfigurationException(name + " refused the user name or password", e);
    } catch (BsonInvalidOperationException e) {
      throw new StorageException(name + " has a damaged document: " + e.getMessage(), e);
    } catch (MongoException | IllegalStateException e) {
      AbortedException.throwIfInterrupted();
      throw new StorageException("A call to " + name + " failed: " + e.getMessage(), e);
    }
  }
}
