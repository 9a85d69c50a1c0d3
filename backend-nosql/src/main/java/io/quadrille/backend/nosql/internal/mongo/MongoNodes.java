package io.quadrille.backend.nosql.internal.mongo;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.Projections;
import io.quadrille.backend.nosql.internal.record.Nodes;
import io.quadrille.spi.support.Hash;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bson.BsonBinary;
import org.bson.BsonDocument;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** The collection {@code nodes}. */
final class MongoNodes extends MongoTallies<Hash> implements Nodes {
  static final String NODES = "nodes";

  private static final String TERM = "term";
  private static final String LONG_TERM = "long_term";

  private final Calls calls;

  MongoNodes(Calls calls) {
    super(calls, NODES, List.of(Fields.ID));
    this.calls = calls;
  }

  static List<IndexModel> indexes() {
    return List.of(guardIndex(Fields.ID));
  }

  @Override
  public Map<Hash, Long> reserve(long entry, Map<Hash, byte[]> terms) {
    return insertPlaceholders(
        terms.keySet(),
        node -> {
          byte[] term = requireNonNull(terms.get(node));
          return new BsonDocument(
              term.length <= SHORT_TERM_BYTES ? TERM : LONG_TERM, new BsonBinary(term));
        });
  }

  @Override
  public Map<Hash, byte[]> shortTerms(List<Hash> hashes) {
    return terms(hashes, TERM);
  }

  @Override
  public byte @Nullable [] longTerm(Hash hash) {
    return terms(List.of(hash), LONG_TERM).get(hash);
  }

  @Override
  Hash id(Hash key) {
    return key;
  }

  @Override
  Hash key(BsonDocument document) {
    return Fields.hash(document, Fields.ID);
  }

  @Override
  BsonDocument shardKey(Hash key) {
    return new BsonDocument(Fields.ID, Fields.binary(key));
  }

  private Map<Hash, byte[]> terms(List<Hash> hashes, String field) {
    Bson filter = Filters.in(Fields.ID, Fields.binaries(hashes));
    return calls.find(NODES, filter, Projections.include(field), node -> node).toList().stream()
        .filter(node -> node.isBinary(field))
        .collect(Collectors.toMap(this::key, node -> Fields.bytes(node, field), (a, b) -> a));
  }
}
