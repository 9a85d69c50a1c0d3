package io.quadrille.backend.nosql;

import static io.quadrille.Term.iri;
import static io.quadrille.backend.nosql.Stores.quads;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import io.quadrille.backend.nosql.internal.record.Log;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import io.quadrille.backend.nosql.internal.store.NoSqlStore;
import io.quadrille.spi.support.Hash;
import io.quadrille.spi.support.TermCodec;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.bson.conversions.Bson;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records that something else has changed are reported, and never give a wrong answer. */
class DamageTest {
  private static final Hash B = Hash.of(iri("b"));

  private MongoDatabase database;
  private RecordDriver driver;
  private NoSqlStore store;

  @BeforeEach
  void open(@TempDir Path directory) {
    String name = Server.MONGODB.newPlace(directory);
    database = MongoServer.client().getDatabase(name);
    driver = Server.MONGODB.driver(name);
    store = Stores.open(driver);
    Stores.add(store, quads("a p b, a p c"));
  }

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void aWrongReferenceCount() {
    changeNode(Updates.inc("added", 1));
    assertThat(Stores.problems(store))
        .containsExactly("The node " + B + " has 2 references, and quads use it 1 times");
  }

  @Test
  void aLostQuad() {
    database.getCollection("quads").deleteOne(Filters.eq("o", B.bytes()));
    assertThat(Stores.problems(store))
        .contains(
            "The horizon counts 2 quads, and there are 1",
            "The horizon counts 4 nodes, and there are 3",
            "1 nodes have references, and no quad uses them");
  }

  @Test
  void aQuadUnderAnotherKey() {
    database
        .getCollection("quads")
        .updateOne(Filters.eq("o", B.bytes()), Updates.set("p", B.bytes()));
    assertThat(Stores.problems(store))
        .anyMatch(problem -> problem.endsWith("is not found by its key"));
  }

  @Test
  void aChangedOrLostTerm() {
    changeNode(Updates.set("term", TermCodec.encode(iri("not b"))));
    assertThat(Stores.problems(store))
        .containsExactly("The node " + B + " has a term with another hash");
    assertThatThrownBy(() -> Stores.contents(store)).hasMessageContaining(B + " has lost its term");
    changeNode(Updates.unset("term"));
    assertThat(Stores.problems(store)).containsExactly("The node " + B + " has no term");
    assertThatThrownBy(() -> Stores.contents(store)).hasMessageContaining(B + " has lost its term");
  }

  @Test
  void aChunkThatIsChangedOrLostIsNotApplied() {
    try (FaultyClient dying =
        new FaultyClient(
            driver,
            Duration.ofHours(1),
            FaultyClient.Fault.STOPS,
            call -> call.name().equals("quads.write"))) {
      assertThat(dying.run(0, other -> Stores.add(other, quads("x p y")))).isTrue();
    }
    Log.Key chunk = new Log.Key(2, driver.meta().head().attempt(), 0);
    byte[] bytes = driver.log().get(chunk);
    driver.log().delete(List.of(chunk));
    assertThatThrownBy(() -> Stores.open(driver)).hasMessageContaining("its log lacks");
    bytes[10]++;
    driver.log().put(chunk, bytes);
    assertThatThrownBy(() -> Stores.open(driver)).hasMessageContaining("bad checksum");
    Stores.assertHolds(store, quads("a p b, a p c"));
  }

  private void changeNode(Bson change) {
    database.getCollection("nodes").updateOne(Filters.eq(B.bytes()), change);
  }
}
