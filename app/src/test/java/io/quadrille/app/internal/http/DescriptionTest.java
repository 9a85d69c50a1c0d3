package io.quadrille.app.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.quadrille.ConfigurationException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** What the server says about itself. */
class DescriptionTest extends ServerFixture {
  @Test
  void healthStatisticsAndWhatIsNotServed() {
    settings.backend("memory");
    hold("<a> <p> <a> .");

    assertThat(http().get("health").is(204).text()).isEmpty();
    http().send("HEAD", "health", BodyPublishers.noBody()).is(204);
    http()
        .get("api/v2/stats")
        .isJson(
            "{'quads':1,'nodes':2,'version':1,'backend':'memory','durable':false,'readOnly':false}");
    for (String path : List.of("api/v2/nothing", "metrics", "debug/pprof/")) {
      http().get(path).isRefused(404, "Nothing is served at /" + path);
    }
    http().get("write").isRefused(405, "takes only POST");
    assertThat(http().post("api/v2/stats", "").is(405).header("Allow")).isEqualTo("GET");
    assertThat(http().send("HEAD", "api/v2/read", BodyPublishers.noBody()).is(405).header("Allow"))
        .isEqualTo("GET, POST");
  }

  @Test
  void theOpenApiDescriptionHasEveryRouteAndNoOther() {
    JsonNode description = http().get("api/v2/openapi.json").is(200).json();
    Set<String> described = new TreeSet<>();
    for (Map.Entry<String, JsonNode> path : description.get("paths").properties()) {
      for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
        String method = operation.getKey().toUpperCase(Locale.ROOT);
        described.add(method + " " + path.getKey());
        described.add(method + " " + path.getKey().replace("/api/v1", ""));
      }
    }
    List<String> page = WebPage.routes().stream().map(Route::path).toList();

    assertThat(server().routes())
        .filteredOn(route -> !page.contains(route.path()))
        .map(route -> route.method() + " " + route.path())
        .containsExactlyInAnyOrderElementsOf(described);
    assertThat(description.findValuesAsText("$ref"))
        .isNotEmpty()
        .noneMatch(reference -> description.at(reference.substring(1)).isMissingNode());
  }

  @Test
  void metricsHaveAListenerOfTheirOwnThatServesNothingElse() {
    settings.metricsAt(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)).token("t");
    String[] token = {"Authorization", "Bearer t"};
    Client metrics = new Client(server().metricsUri().orElseThrow());
    http().post("api/v2/write", "<a> <p> <b> .\n<a> <p> <c> .", token).is(200);
    // On the same connection, so that the write has been counted by the time that this is answered.
    http().get("health").is(204);

    Answer scraped = metrics.post("api/v2/write", "<x> <y> <z> .", token);

    assertThat(scraped.header("Content-Type")).startsWith("text/plain");
    assertThat(scraped.lines())
        .contains(
            "cayley_apply_deltas_batch_sum 2.0",
            "cayley_apply_deltas_seconds_count 1",
            "quadrille_quads 2.0",
            "quadrille_http_running{kind=\"writes\"} 0.0",
            "quadrille_http_requests_total{route=\"/api/v2/write\",status=\"200\"} 1.0")
        .anyMatch(line -> line.startsWith("jvm_memory_used_bytes"));
    assertThat(stored()).hasSize(2);
    metrics.get("metrics").is(401);
  }

  @Test
  void anAddressInUseIsNamed() {
    int port = server().uri().getPort();
    ServerSettings same =
        new ServerSettings(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));

    assertThatThrownBy(() -> Server.start(graph, same))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContainingAll("Cannot listen", ":" + port);
  }
}
