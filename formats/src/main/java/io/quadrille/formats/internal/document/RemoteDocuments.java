package io.quadrille.formats.internal.document;

import io.quadrille.format.ReadOptions;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.formats.internal.text.Wording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The only place where reading one document fetches another. */
public final class RemoteDocuments {
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int MAX_REDIRECTS = 10;

  /** How a web page, such as that of schema.org, points to its JSON-LD context. */
  private static final Pattern ALTERNATE =
      Pattern.compile("<([^>]*)>(?=[^<]*rel=\"?alternate)(?=[^<]*application/ld\\+json)");

  /** A document, and where it was found in the end. */
  public static final class Fetched {
    private final URI address;
    private final byte[] content;

    private Fetched(URI address, byte[] content) {
      this.address = address;
      this.content = content;
    }

    public URI address() {
      return address;
    }

    public InputStream content() {
      return new ByteArrayInputStream(content);
    }
  }

  private RemoteDocuments() {}

  /**
   * Fetches from the web or from a file, if the options allow it.
   *
   * @param kind what messages call the document
   * @param accept the media types to ask for
   * @throws IOException with a message that is fit to be the cause in a syntax error
   */
  public static Fetched fetch(String kind, String address, String accept, ReadOptions options)
      throws IOException {
    String name = "the " + kind + " <" + Wording.excerpt(address) + ">";
    if (!options.allowsRemoteDocuments()) {
      throw new IOException(
          name + " is not fetched unless remote documents are allowed (--remote-documents)");
    }
    if (!Base.isAbsolute(address)) {
      throw new IOException(Base.stillRelative(address));
    }
    try {
      URI uri = new URI(address);
      if (!"file".equalsIgnoreCase(uri.getScheme())) {
        return download(uri, accept, options.maxLineBytes());
      }
      try (InputStream in = Files.newInputStream(Path.of(uri))) {
        return read(uri, in, options.maxLineBytes());
      }
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      String reason = e.getClass() == IOException.class ? e.getMessage() : e.toString();
      throw new IOException("cannot fetch " + name + ": " + reason, e);
    }
  }

  private static Fetched download(URI first, String accept, int limit) throws IOException {
    URI uri = first;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      // This also keeps a server from redirecting to a file.
      if (!String.valueOf(uri.getScheme()).matches("(?i)https?")) {
        throw new IOException("it is not at an http, https or file address");
      }
      HttpURLConnection connection = (HttpURLConnection) uri.toURL().openConnection();
      try {
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setRequestProperty("Accept", accept);
        String elsewhere = redirection(connection, accept);
        if (elsewhere == null) {
          return read(uri, connection.getInputStream(), limit);
        }
        uri = URI.create(new Base(uri.toString()).resolve(elsewhere));
      } finally {
        connection.disconnect();
      }
    }
    throw new IOException("it is redirected more than " + MAX_REDIRECTS + " times");
  }

  private static @Nullable String redirection(HttpURLConnection answer, String accept)
      throws IOException {
    int status = answer.getResponseCode();
    if (status / 100 == 3 && answer.getHeaderField("Location") != null) {
      return answer.getHeaderField("Location");
    }
    if (status != HttpURLConnection.HTTP_OK) {
      throw new IOException("the server answered " + status);
    }
    Matcher link = ALTERNATE.matcher(String.valueOf(answer.getHeaderField("Link")));
    boolean wrongType =
        accept.contains("json") && !String.valueOf(answer.getContentType()).contains("json");
    return wrongType && link.find() ? link.group(1) : null;
  }

  private static Fetched read(URI address, InputStream in, int limit) throws IOException {
    byte[] content = in.readNBytes(limit + 1);
    if (content.length > limit) {
      throw new IOException(Limits.tooLong("it", limit));
    }
    return new Fetched(address, content);
  }
}
