package io.quadrille.app;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.ServerVersion;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import io.quadrille.BlankNode;
import io.quadrille.Digest;
import io.quadrille.Graph;
import io.quadrille.Quad;
import io.quadrille.Vocabulary;
import io.quadrille.formats.QuadFiles;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Memory to LMDB to SQLite to PostgreSQL to MongoDB to LMDB. */
class CopyChainTest {
  @TempDir Path folder;

  @Test
  void awkwardTermsAndSystemQuadsKeepTheirDigest() throws IOException {
    Graph memory = Graph.open("memory:");
    memory.add(
        Quad.of(iri("a"), iri("p"), literal("01", iri(Vocabulary.XSD + "integer"))),
        Quad.of(iri("a"), iri("p"), literal(1), new BlankNode("g")),
        Quad.of(literal(""), literal("\0 é 😀", "fr-CA"), literal("x".repeat(70_000))),
        Quad.of(iri("p"), iri("is"), iri("indexed"), Vocabulary.SYSTEM_LABEL));
    assertThat(copyAlongTheChain(memory).quads()).isEqualTo(4);
  }

  @Test
  @EnabledIfSystemProperty(
      named = "quadrille.chain",
      matches = "films",
      disabledReason = "It takes minutes; run it with -Dquadrille.chain=films")
  void theFilmDataKeepsItsDigest() throws IOException {
    Graph memory = Graph.open("memory:");
    memory.load(
        QuadFiles.read(Path.of(System.getProperty("quadrille.data"), "30kmoviedata.nq.gz")));
    Digest digest = copyAlongTheChain(memory);
    System.out.println(digest);
    assertThat(digest.quads()).isEqualTo(471_705);
  }

  private Digest copyAlongTheChain(Graph first) throws IOException {
    Digest digest = first.digest();
    MongoServer mongo = new MongoServer(new MemoryBackend().version(ServerVersion.MONGO_5_0));
    mongo.bind("127.0.0.1", 0);
    Graph source = first;
    try (EmbeddedPostgres postgres =
        EmbeddedPostgres.builder()
            .setServerConfig("listen_addresses", "127.0.0.1")
            .setPGStartupWait(Duration.ofMinutes(1))
            .start()) {
      for (String url :
          List.of(
              "lmdb:" + folder.resolve("first"),
              "jdbc:sqlite:" + folder.resolve("store.db"),
              "jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/postgres?user=postgres",
              "mongodb://127.0.0.1:" + mongo.getLocalAddress().getPort() + "/chain",
              "lmdb:" + folder.resolve("last"))) {
        try (Graph previous = source) {
          source = Graph.open(url);
          assertThat(previous.copyTo(source).target()).as(url).isEqualTo(digest);
        }
      }
      assertThat(source.verify().problems()).isEmpty();
      return digest;
    } finally {
      source.close();
      mongo.shutdownNow();
    }
  }
}
