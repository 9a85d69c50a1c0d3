package io.quadrille.app.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quadrille.app.internal.json.Json;
import java.nio.ByteBuffer;
import java.util.Map;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Gives the API's form of error to what Jetty refuses before any route sees it. */
final class MalformedRequests extends ErrorHandler {
  @Override
  public boolean errorPageForMethod(String method) {
    return true;
  }

  @Override
  protected void generateResponse(
      org.eclipse.jetty.server.Request request,
      Response response,
      int status,
      String message,
      Throwable cause,
      Callback callback) {
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, Reply.JSON);
    String body = Json.of(Map.of("error", String.valueOf(message))) + "\n";
    response.write(true, ByteBuffer.wrap(body.getBytes(UTF_8)), callback);
  }
}
