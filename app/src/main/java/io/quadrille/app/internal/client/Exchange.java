package io.quadrille.app.internal.client;

import io.quadrille.AbortedException;
import io.quadrille.app.internal.console.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;

/** Sends requests, and words what goes wrong with them. */
final class Exchange {
  private static final Duration TIME_TO_CONNECT = Duration.ofSeconds(10);

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(TIME_TO_CONNECT)
          .build();

  /** Returns as soon as the head of the answer is there. No redirect is followed. */
  HttpResponse<InputStream> send(HttpRequest request) throws IOException {
    try {
      return client.send(request, head -> new AnswerStream(AnswerStream.LONGEST_SILENCE));
    } catch (InterruptedException e) {
      throw interrupted();
    } catch (IOException e) {
      throw new IOException(reason(e), e);
    }
  }

  static AbortedException interrupted() {
    Thread.currentThread().interrupt();
    return new AbortedException(AbortedException.Reason.INTERRUPT, "The request was interrupted");
  }

  /** The client leaves the commonest failures without a message. */
  private static String reason(IOException failure) {
    if (failure instanceof HttpTimeoutException) {
      return "no answer in time";
    }
    if (failure instanceof ConnectException) {
      return Failures.causes(failure).anyMatch(UnresolvedAddressException.class::isInstance)
          ? "the host is unknown"
          : "nothing takes connections there";
    }
    return "the connection failed (" + failure.getMessage() + ")";
  }
}
