package io.quadrille.sparql.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.quadrille.sparql.internal.limits.Allowance;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpResponse;
import org.apache.http.HttpStatus;
import org.apache.http.client.entity.UrlEncodedFormEntity;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.client.methods.HttpRequestBase;
import org.apache.http.client.utils.URIUtils;
import org.apache.http.config.ConnectionConfig;
import org.apache.http.config.MessageConstraints;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.message.BasicNameValuePair;
import org.jspecify.annotations.Nullable;

/**
 * A request to another server, which leaves no connection and no thread behind.
 *
 * @param clause the keyword that makes it
 * @param query what to post as the SPARQL protocol's {@code query}, or null to get a document
 */
record Request(String clause, String address, String accept, @Nullable String query) {
  private static final int MAX_REDIRECTS = 5;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int EXCERPT_BYTES = 200;

  /** Without a bound, a server could fill the heap with one header. */
  private static final ConnectionConfig BOUNDED_HEADERS =
      ConnectionConfig.custom()
          .setMessageConstraints(
              MessageConstraints.custom().setMaxLineLength(1 << 16).setMaxHeaderCount(200).build())
          .build();

  /**
   * An answer with a status of success.
   *
   * @param address where it came from, after any redirects
   * @param mediaType in lower case, and empty if there is none
   */
  record Answer(URI address, String mediaType, Body body) {}

  /** Reads an answer, which is open only meanwhile. */
  @FunctionalInterface
  interface AnswerReader {
    void read(Answer answer) throws IOException, RemoteFailure;
  }

  /** An abort shows as any kind of failure, so the limits are looked at before one is thrown. */
  void send(Allowance allowance, AnswerReader reader) throws RemoteFailure {
    allowance.checkpoint();
    try {
      follow(allowance, reader, MAX_REDIRECTS);
    } catch (IOException | URISyntaxException failure) {
      allowance.checkpoint();
      throw new RemoteFailure(describe(failure), failure);
    } catch (RemoteFailure | RuntimeException failure) {
      allowance.checkpoint();
      throw failure;
    }
  }

  @SuppressWarnings("try") // The watcher only has to be open.
  private void follow(Allowance allowance, AnswerReader reader, int redirectsLeft)
      throws IOException, URISyntaxException, RemoteFailure {
    Addresses.checkScheme(clause, address);
    URI uri = new URI(new URI(address).toASCIIString());
    HttpRequestBase request = toHttp(uri);
    Request next;
    try (CloseableHttpClient client = newClient();
        Watcher watcher = new Watcher(allowance, request::abort);
        CloseableHttpResponse response = execute(client, request)) {
      int status = response.getStatusLine().getStatusCode();
      Header location = response.getFirstHeader("Location");
      if (!REDIRECTS.contains(status) || location == null) {
        reader.read(answer(uri, response));
        return;
      }
      if (redirectsLeft == 0) {
        throw new RemoteFailure("it redirects more than " + MAX_REDIRECTS + " times");
      }
      String target = URIUtils.resolve(uri, new URI(location.getValue())).toString();
      next = new Request(clause, target, accept, status == HttpStatus.SC_SEE_OTHER ? null : query);
    }
    next.follow(allowance, reader, redirectsLeft - 1);
  }

  private HttpRequestBase toHttp(URI uri) {
    HttpRequestBase request = new HttpGet(uri);
    if (query != null) {
      HttpPost post = new HttpPost(uri);
      post.setEntity(
          new UrlEncodedFormEntity(List.of(new BasicNameValuePair("query", query)), UTF_8));
      request = post;
    }
    request.setHeader("Accept", accept);
    return request;
  }

  private static CloseableHttpClient newClient() {
    return HttpClients.custom()
        .useSystemProperties()
        .setUserAgent("Quadrille")
        .setDefaultConnectionConfig(BOUNDED_HEADERS)
        .disableRedirectHandling()
        .disableAutomaticRetries()
        .disableCookieManagement()
        .build();
  }

  private static CloseableHttpResponse execute(CloseableHttpClient client, HttpRequestBase request)
      throws IOException {
    try {
      return client.execute(request);
    } catch (IllegalArgumentException | IllegalStateException unusable) {
      throw new IOException(unusable.getMessage(), unusable);
    }
  }

  private static Answer answer(URI uri, HttpResponse response) throws IOException, RemoteFailure {
    HttpEntity entity = response.getEntity();
    InputStream content = entity == null ? InputStream.nullInputStream() : entity.getContent();
    Header type = response.getFirstHeader("Content-Type");
    String mediaType =
        type == null ? "" : type.getValue().split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    int status = response.getStatusLine().getStatusCode();
    if (status / 100 != 2) {
      String excerpt =
          mediaType.equals("text/html")
              ? ""
              : new String(content.readNBytes(EXCERPT_BYTES), UTF_8)
                  .replaceAll("[\\s\\p{Cc}]+", " ")
                  .strip();
      throw new RemoteFailure(
          "the server answered with status " + status + (excerpt.isEmpty() ? "" : ": " + excerpt));
    }
    return new Answer(uri, mediaType, new Body(content));
  }

  private static String describe(Exception failure) {
    if (failure instanceof URISyntaxException malformed) {
      return "the address is not valid: " + malformed.getReason();
    }
    if (failure instanceof UnknownHostException) {
      return "the host is not known";
    }
    Throwable telling =
        failure.getMessage() == null && failure.getCause() != null ? failure.getCause() : failure;
    return requireNonNullElse(telling.getMessage(), telling.getClass().getSimpleName());
  }
}
