package io.quadrille.app.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTest extends ServerFixture {
  private static final String SITE = "https://app.example";
  private static final String QUAD = "<a> <p> <b> .";

  @ParameterizedTest
  @CsvSource({
    "Origin, https://app.example",
    "Origin, http://localhost:1",
    "Origin, null",
    "Sec-Fetch-Site, cross-site",
    "Sec-Fetch-Site, same-site"
  })
  void aPageOfAnotherSiteCanNeitherReadNorWrite(String header, String value) {
    Answer read = http().get("api/v2/read", header, value);

    read.isRefused(403, "--allow-origin");
    assertThat(read.header("Access-Control-Allow-Origin")).isNull();
    http().post("api/v2/write", QUAD, header, value, "Content-Type", "text/plain").is(403);
    assertThat(stored()).isEmpty();
    assertThat(preflight(header, value).header("Access-Control-Allow-Origin")).isNull();
  }

  @Test
  void theServersOwnPageMayDoBothAlsoBehindAProxy() {
    http().post("api/v2/write", QUAD, "Origin", "http://" + server().uri().getAuthority()).is(200);
    http().post("api/v2/write", QUAD, "Origin", SITE, "Sec-Fetch-Site", "same-origin").is(200);
    http().get("api/v2/read", "Sec-Fetch-Site", "none").is(200);
  }

  @Test
  void aBrowsersUnmarkedGetMustComeFromTheServersOwnPage() {
    String own = server().uri().toString();
    String agent = "Mozilla/5.0";

    http().get("api/v2/stats", "User-Agent", agent, "Accept-Language", "en").is(403);
    for (String referrer :
        List.of(SITE + "/", SITE + "/" + own, own.replaceFirst("/$", ".example/"))) {
      http()
          .get("api/v2/stats", "User-Agent", agent, "Accept-Language", "", "Referer", referrer)
          .is(403);
    }
    http()
        .get("api/v2/stats", "User-Agent", agent, "Accept-Language", "en", "Referer", own + "?a=b")
        .is(200);
    http().get("api/v2/stats", "User-Agent", agent + " PowerShell/7").is(200);
  }

  @Test
  void anAllowedOriginGetsCayleysHeadersAndStillNeedsTheToken() {
    settings.allowOrigins(List.of("https://App.example")).token("secret");

    Answer preflight = preflight("Origin", SITE);
    assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo(SITE);
    assertThat(preflight.header("Access-Control-Allow-Methods"))
        .isEqualTo("POST, GET, OPTIONS, PUT, DELETE");
    assertThat(preflight.header("Access-Control-Allow-Headers"))
        .startsWith(
            "Accept, Content-Type, Content-Length, Accept-Encoding, X-CSRF-Token, Authorization");
    assertThat(
            http().get("api/v2/read", "Origin", SITE).is(401).header("Access-Control-Allow-Origin"))
        .isEqualTo(SITE);
    http()
        .post(
            "api/v2/write",
            QUAD,
            "Origin",
            SITE,
            "Sec-Fetch-Site",
            "cross-site",
            "Authorization",
            "Bearer secret")
        .is(200);
    http()
        .get("api/v2/read", "Origin", SITE + ".evil.example", "Authorization", "Bearer secret")
        .is(403);
  }

  @Test
  void dataCanBeNeitherRunAsAPageNorEmbedded() {
    Answer data = http().get("api/v2/read?format=graphml").is(200);

    assertThat(data.header("X-Content-Type-Options")).isEqualTo("nosniff");
    assertThat(data.header("Content-Security-Policy")).contains("default-src 'none'", "sandbox");
    assertThat(data.header("Cross-Origin-Resource-Policy")).isEqualTo("same-origin");
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:64210, 200",
    "LOCALHOST., 200",
    "db.localhost, 200",
    "10.1.2.3:80, 200",
    "'[::1]:64210', 200",
    "Graph.example:443, 200",
    "rebound.example:64210, 403",
    "127.0.0.1.rebound.example, 403",
    "localhost.rebound.example, 403",
    "printer.local, 403"
  })
  void aNameThatAnotherSitePointsHereIsRefused(String host, int status) throws IOException {
    settings.allowHosts(List.of("graph.example"));

    assertThat(http().rawGet("/api/v2/stats", host)).startsWith("HTTP/1.1 " + status);
  }

  @Test
  void onlyAServerThatIsOpenedWiderAnswersToPrivateNames() {
    Access wide = new Access(new ServerSettings(new InetSocketAddress(0)));

    assertThat(List.of("cayley", "db.default.svc.cluster.local", "db.internal"))
        .allMatch(wide::answersTo);
    assertThat(List.of("rebound.example", "local.example")).noneMatch(wide::answersTo);
  }

  @Test
  void everyRouteThatTouchesDataNeedsTheToken() {
    settings.token("secret");

    List<String> open = new ArrayList<>();
    for (Route route : server().routes()) {
      String path = route.path().replaceAll("[{<].*[}>]", "gizmo");
      if (http().send(route.method(), path, BodyPublishers.noBody()).status() != 401) {
        open.add(route.path());
      }
    }

    open.removeAll(WebPage.routes().stream().map(Route::path).toList());
    assertThat(open).containsExactlyInAnyOrder("/health", "/api/v2/openapi.json");
  }

  @Test
  void theTokenMustBeExact() throws IOException {
    settings.token("secret");

    http().get("api/v2/stats", "Authorization", "Bearer secret").is(200);
    http().get("api/v2/stats", "Authorization", "bearer secret").is(200);
    for (String wrong :
        List.of("Bearer SECRET", "Bearer secre", "Bearer secret2", "secret", "Basic secret")) {
      Answer refused = http().get("api/v2/stats", "Authorization", wrong);
      refused.isRefused(401, "token is missing or wrong");
      assertThat(refused.header("WWW-Authenticate")).isEqualTo("Bearer");
    }
    assertThat(http().rawGet("/api/v2/stats", "any.example")).startsWith("HTTP/1.1 401");
  }

  private Answer preflight(String... headers) {
    return http().send("OPTIONS", "any/path", BodyPublishers.noBody(), headers).is(204);
  }
}
