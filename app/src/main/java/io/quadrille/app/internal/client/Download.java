package io.quadrille.app.internal.client;

import io.quadrille.app.internal.console.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file on the web. It is asked for at the first read, so that it does not wait on other files.
 */
public final class Download extends InputStream {
  private static final int MOST_REDIRECTS = 10;

  private final HttpAddress address;
  private @Nullable InputStream body;

  public Download(HttpAddress address) {
    this.address = address;
  }

  @Override
  public int read() throws IOException {
    return body().read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return body().read(into, offset, length);
  }

  @Override
  public void close() throws IOException {
    if (body != null) {
      body.close();
    }
  }

  private InputStream body() throws IOException {
    if (body == null) {
      body = fetch();
    }
    return body;
  }

  /** Follows redirects itself, since Java 17's client would take the password to any host. */
  private InputStream fetch() throws IOException {
    Exchange exchange = new Exchange();
    HttpAddress next = address;
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      HttpResponse<InputStream> answer =
          exchange.send(next.request().timeout(AnswerStream.LONGEST_SILENCE).build());
      if (answer.statusCode() == 200) {
        return answer.body();
      }
      answer.body().close();
      Optional<String> location = answer.headers().firstValue("Location");
      if (answer.statusCode() / 100 != 3 || location.isEmpty()) {
        throw new IOException("the server answered " + answer.statusCode());
      }
      next = redirected(next.uri(), location.get());
    }
    throw new IOException("it redirects more than " + MOST_REDIRECTS + " times");
  }

  private static HttpAddress redirected(URI from, String location) throws IOException {
    HttpAddress target;
    try {
      target = HttpAddress.parse(from.resolve(location).toString());
    } catch (IllegalArgumentException | UsageException e) {
      throw new IOException("it redirects to something that is not an HTTP URL", e);
    }
    if (from.getScheme().equalsIgnoreCase("https")
        && !target.uri().getScheme().equalsIgnoreCase("https")) {
      throw new IOException("it redirects to " + target + ", which is not encrypted");
    }
    return target;
  }
}
