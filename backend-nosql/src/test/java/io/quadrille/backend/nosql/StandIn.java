package io.quadrille.backend.nosql;

import de.bwaldvogel.mongo.ServerVersion;
import de.bwaldvogel.mongo.backend.CollectionOptions;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import de.bwaldvogel.mongo.backend.memory.MemoryCollection;
import de.bwaldvogel.mongo.backend.memory.MemoryDatabase;
import de.bwaldvogel.mongo.bson.BinData;
import de.bwaldvogel.mongo.bson.Document;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * mongo-java-server, made quicker at {@code $in}. It compares each document with every listed
 * value, so that a batched hop takes seconds; here a hash set first narrows the list to the one
 * value that can match. Its own matcher still accepts each result.
 */
class StandIn extends MemoryBackend {
  StandIn() {
    version(ServerVersion.MONGO_5_0);
  }

  /** Starts a server on a free port of the loopback address. */
  final de.bwaldvogel.mongo.MongoServer serve() {
    de.bwaldvogel.mongo.MongoServer server = new de.bwaldvogel.mongo.MongoServer(this);
    server.bind("127.0.0.1", 0);
    return server;
  }

  @Override
  public MemoryDatabase openOrCreateDatabase(String name) {
    return new MemoryDatabase(name, getCursorRegistry()) {
      @Override
      protected MemoryCollection openOrCreateCollection(
          String collection, CollectionOptions options) {
        return new MemoryCollection(this, collection, options, cursorRegistry) {
          private Document lastQuery;
          private Map<String, Set<Object>> wanted;

          @Override
          @SuppressWarnings("ReferenceEquality") // One query object is tried on every document.
          protected boolean documentMatchesQuery(Document document, Document query) {
            if (query != lastQuery) {
              lastQuery = query;
              wanted = wantedBytes(query);
            }
            for (Map.Entry<String, Set<Object>> field : wanted.entrySet()) {
              if (!field.getValue().contains(document.get(field.getKey()))) {
                return false;
              }
            }
            Document narrowed = new Document(query);
            wanted.keySet().forEach(field -> narrowed.put(field, document.get(field)));
            return super.documentMatchesQuery(document, narrowed);
          }
        };
      }
    };
  }

  /** The fields that a query asks to have one of some binary values, and nothing else. */
  private static Map<String, Set<Object>> wantedBytes(Document query) {
    Map<String, Set<Object>> wanted = new HashMap<>();
    query.forEach(
        (field, condition) -> {
          Collection<?> values =
              condition instanceof Document in && in.keySet().equals(Set.of("$in"))
                  ? (Collection<?>) in.get("$in")
                  : Collections.singleton(condition);
          if (values.stream().allMatch(BinData.class::isInstance)) {
            wanted.put(field, new HashSet<>(values));
          }
        });
    return wanted;
  }
}
