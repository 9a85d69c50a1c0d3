package io.quadrille.backend.nosql.internal.mongo;

import io.quadrille.spi.support.Hash;
import java.util.Collection;
import java.util.List;
import org.bson.BsonBinary;
import org.bson.BsonDocument;

/** Reads and writes the values that documents have in common. */
final class Fields {
  static final String ID = "_id";
  static final String ENTRY = "entry";

  private Fields() {}

  static BsonBinary binary(Hash hash) {
    return new BsonBinary(hash.bytes());
  }

  static List<BsonBinary> binaries(Collection<Hash> hashes) {
    return hashes.stream().map(Fields::binary).toList();
  }

  static byte[] bytes(BsonDocument document, String field) {
    return document.getBinary(field).getData();
  }

  static Hash hash(BsonDocument document, String field) {
    return Hash.stored(bytes(document, field));
  }

  static long number(BsonDocument document, String field) {
    return document.getNumber(field).longValue();
  }
}
