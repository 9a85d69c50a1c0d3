package io.quadrille.backend.nosql;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static io.quadrille.backend.nosql.Stores.quads;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.ConnectionString;
import com.mongodb.MongoClientSettings;
import com.mongodb.ReadConcern;
import com.mongodb.WriteConcern;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.event.CommandListener;
import com.mongodb.event.CommandStartedEvent;
import de.bwaldvogel.mongo.bson.Document;
import io.netty.channel.Channel;
import io.quadrille.Graph;
import io.quadrille.GraphSnapshot;
import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import io.quadrille.Slot;
import io.quadrille.Wildcard;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.spi.QuadSource;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bson.BsonArray;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;
import org.bson.codecs.BsonDocumentCodec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the stand-in would not notice, checked on the commands that a whole life of a store sends.
 */
class MongoCommandsTest {
  private static final int MIB = 1 << 20;
  private static final Map<String, Set<String>> SHARD_KEYS =
      Map.of("quads", Set.of("s", "_id"), "nodes", Set.of("_id"), "meta", Set.of("_id"));

  private static final List<BsonDocument> COMMANDS = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void recordALife(@TempDir Path directory) {
    try (MongoClient client = recording(MongoServer.url(), COMMANDS);
        Graph graph = MongoGraphs.on(client, MongoServer.newDatabase(directory))) {
      List<Quad> quads = quads("a p b g, a p c g, b q c, c q a");
      graph.write(tx -> quads.forEach(tx::add));
      graph.load(QuadSource.of(Stores.star("hub", 3 * RecordDriver.BATCH)));
      graph.write(
          tx ->
              Stream.of("x", "y", "z")
                  .forEach(
                      letter ->
                          tx.add(
                              Quad.of(
                                  iri("long"), iri("is"), literal(letter.repeat(8 * MIB - 1))))));
      assertThat(graph.v(iri("long")).out().toList()).hasSize(3);
      try (GraphSnapshot old = graph.snapshot()) {
        graph.write(tx -> tx.removeNode(iri("a")).removeNode(iri("hub")).removeNode(iri("long")));
        for (int shape = 0; shape < 16; shape++) {
          List<Slot> slots = new ArrayList<>(quads.get(0).terms());
          for (int position = 0; position < 4; position++) {
            slots.set(position, (shape >> position & 1) == 0 ? Wildcard.ANY : slots.get(position));
          }
          assertThat(
                  old.quads(new QuadPattern(slots.get(0), slots.get(1), slots.get(2), slots.get(3)))
                      .first())
              .isPresent();
        }
        assertThat(old.v(iri("a"), iri("b")).out().in().count()).isPositive();
      }
      graph.compact(Duration.ZERO);
    }
  }

  @Test
  void everyFilterStartsAnIndexAndOnlyALabelOrWhatFollowsOneIsLeftOver() {
    Map<String, List<List<String>>> indexes = new HashMap<>();
    for (BsonDocument command : named("createIndexes")) {
      indexes.put(
          collection(command),
          parts(command, "indexes")
              .map(index -> List.copyOf(index.getDocument("key").keySet()))
              .toList());
    }
    Set<Set<String>> quadFilters = new HashSet<>();
    for (BsonDocument command : named("find", "update", "delete")) {
      for (BsonDocument filter : filters(command)) {
        if (collection(command).equals("quads")) {
          quadFilters.add(filter.keySet());
        }
        if (!filter.isEmpty() && !filter.containsKey("_id")) {
          Set<String> sought = new HashSet<>(filter.keySet());
          sought.removeIf(
              field -> field.equals("since") || (field.equals("l") && filter.size() > 1));
          assertThat(indexes.get(collection(command)))
              .as("an index of %s for %s", collection(command), filter.keySet())
              .anyMatch(
                  index ->
                      index.size() >= sought.size()
                          && sought.containsAll(index.subList(0, sought.size())));
        }
      }
    }
    assertThat(quadFilters).as("15 partial patterns, keys and guards").hasSize(17);
  }

  @Test
  void everyWriteOfOneDocumentNamesItsShardKeyAndNoneUpserts() {
    Set<String> written = new HashSet<>();
    for (BsonDocument command : named("update", "delete")) {
      parts(command, command.getFirstKey() + "s")
          .forEach(
              write -> {
                assertThat(write.keySet()).doesNotContain("upsert", "multi");
                if (write.getNumber("limit", new BsonInt32(1)).intValue() == 1) {
                  written.add(collection(command));
                  assertThat(write.getDocument("q").keySet())
                      .containsAll(SHARD_KEYS.get(collection(command)));
                }
              });
    }
    assertThat(written).isEqualTo(SHARD_KEYS.keySet());
  }

  @Test
  void readsAndWritesAskForAMajorityWhateverTheClientSays() {
    assertThat(named("find"))
        .isNotEmpty()
        .allMatch(
            find ->
                find.getDocument("readConcern").getString("level").getValue().equals("majority"));
    assertThat(named("insert", "update", "delete", "createIndexes"))
        .isNotEmpty()
        .allMatch(
            write -> write.getDocument("writeConcern").get("w").equals(new BsonString("majority")));
  }

  @Test
  void onlyPlainOperatorsAreUsed() {
    Set<String> operators = new HashSet<>();
    for (BsonDocument command : named("find", "update", "delete")) {
      Stream.concat(filters(command).stream(), parts(command, "updates"))
          .forEach(part -> collectOperators(part, operators));
    }
    assertThat(operators).containsExactlyInAnyOrder("$in", "$gt", "$lt", "$lte", "$set", "$max");
  }

  @Test
  void aCommandHoldsOneLongTermOrAtMostAMebibyte() {
    List<Integer> large =
        COMMANDS.stream()
            .map(
                command ->
                    new RawBsonDocument(command, new BsonDocumentCodec())
                        .getByteBuffer()
                        .remaining())
            .filter(bytes -> bytes > MIB)
            .toList();
    assertThat(large).hasSize(3).allMatch(bytes -> bytes < 8 * MIB + 1024);
  }

  @Test
  void whereTheServerHasSessionsEachReadFollowsTheLatestTimeSeen() {
    AtomicInteger time = new AtomicInteger();
    StandIn withSessions =
        new StandIn() {
          @Override
          public Document handleCommand(
              Channel channel, String database, String name, Document command) {
            Document answer = super.handleCommand(channel, database, name, command);
            if (name.equalsIgnoreCase("ismaster")) {
              return answer.append("logicalSessionTimeoutMinutes", 30);
            }
            return answer.append(
                "operationTime",
                new de.bwaldvogel.mongo.bson.BsonTimestamp(time.incrementAndGet()));
          }
        };
    de.bwaldvogel.mongo.MongoServer server = withSessions.serve();
    List<BsonDocument> commands = new CopyOnWriteArrayList<>();
    try (MongoClient client = recording(MongoServer.urlOf(server), commands);
        Graph graph = MongoGraphs.on(client, "causal")) {
      graph.add(Quad.of(iri("a"), iri("p"), iri("b")));
      long latest = time.get();
      commands.clear();
      assertThat(graph.v(iri("a")).out().toList()).containsExactly(iri("b"));
      assertThat(commands)
          .hasSizeGreaterThan(2)
          .map(find -> find.getDocument("readConcern").getTimestamp("afterClusterTime").getValue())
          .isEqualTo(LongStream.range(latest, time.get()).boxed().toList());
    } finally {
      server.shutdownNow();
    }
  }

  private static MongoClient recording(String url, List<BsonDocument> commands) {
    return MongoClients.create(
        MongoClientSettings.builder()
            .applyConnectionString(new ConnectionString(url))
            .writeConcern(WriteConcern.UNACKNOWLEDGED)
            .readConcern(ReadConcern.LOCAL)
            .addCommandListener(
                new CommandListener() {
                  @Override
                  public void commandStarted(CommandStartedEvent event) {
                    commands.add(event.getCommand().clone());
                  }
                })
            .build());
  }

  private static List<BsonDocument> named(String... names) {
    return COMMANDS.stream()
        .filter(command -> List.of(names).contains(command.getFirstKey()))
        .toList();
  }

  private static String collection(BsonDocument command) {
    return command.getString(command.getFirstKey()).getValue();
  }

  private static Stream<BsonDocument> parts(BsonDocument command, String field) {
    return command.getArray(field, new BsonArray()).stream().map(BsonValue::asDocument);
  }

  private static List<BsonDocument> filters(BsonDocument command) {
    return command.getFirstKey().equals("find")
        ? List.of(command.getDocument("filter", new BsonDocument()))
        : parts(command, command.getFirstKey() + "s").map(write -> write.getDocument("q")).toList();
  }

  private static void collectOperators(BsonDocument document, Set<String> operators) {
    document.forEach(
        (name, value) -> {
          if (name.startsWith("$")) {
            operators.add(name);
          }
          if (value.isDocument()) {
            collectOperators(value.asDocument(), operators);
          }
        });
  }
}
