package io.quadrille.app.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SERVICE and LOAD, against a second server. */
class RemoteAccessTest extends ServerFixture {
  private final Graph remoteGraph = Graph.open("memory:");
  private final Server remote = Server.start(remoteGraph, ServerSettings.onFreeLoopbackPort());
  private final String service =
      "SELECT ?n { <ann> <follows> ?x SERVICE <%ssparql> { ?x <name> ?n } }"
          .formatted(remote.uri());
  private final String load = "LOAD <%sapi/v2/read?format=turtle>".formatted(remote.uri());

  @BeforeEach
  void fillBoth() {
    hold("<ann> <follows> <bo> .");
    new Client(remote.uri()).post("api/v2/write", "<bo> <name> \"Bo\" .").is(200);
  }

  @AfterEach
  void stopTheRemote() {
    remote.close();
    remoteGraph.close();
  }

  @Test
  void theyAreOffByDefault() {
    http().sparql(service).isRefusedInPlainText(400, "SERVICE");
    http().sparqlUpdate(load).isRefusedInPlainText(400, "LOAD");
    http().post("api/v2/query?lang=sparql", service).isRefused(400, "SERVICE");
    assertThat(stored()).hasSize(1);
  }

  @Test
  void theyWorkWhenAllowed() {
    settings.allowRemote(true);

    assertThat(http().sparql(service, "Accept", "text/csv").lines()).containsExactly("n", "Bo");
    http().post("api/v2/query?lang=sparql", service).isJson("{'result':[{'n':'Bo'}]}");
    http().sparqlUpdate(load).isJson("{'added':1,'removed':0,'version':2}");
  }

  @Test
  void noClientCanLoadTheServersFiles(@TempDir Path folder) throws IOException {
    settings.allowRemote(true);
    Path file = Files.writeString(folder.resolve("own.nt"), "<x:a> <x:b> <x:c> .");

    http().sparqlUpdate("LOAD <" + file.toUri() + ">").is(400);
    assertThat(stored()).hasSize(1);
  }
}
