package io.quadrille.app.internal.http;

import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.MethodNotAllowedResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;

/** Takes each request through the guards to its endpoint, and turns a failure into a reply. */
final class Dispatcher {
  /** How many refused requests may be read on at once. Any more just lose their connection. */
  static final int MAX_LINGERING = 16;

  private static final System.Logger LOG = System.getLogger(Dispatcher.class.getName());
  private static final String UNROUTED = "none";

  /** As nginx logs it, so that a client that leaves does not count as a failure of the server. */
  private static final int CLIENT_LEFT = 499;

  private final Access access;
  private final Traffic traffic;
  private final Metrics metrics;
  private final Semaphore lingering = new Semaphore(MAX_LINGERING);

  Dispatcher(Access access, Traffic traffic, Metrics metrics) {
    this.access = access;
    this.traffic = traffic;
    this.metrics = metrics;
  }

  void install(List<Route> routes, JavalinConfig config) {
    config.http.prefer405over404 = true;
    config.routes.before(this::serveAnyPath);
    for (Route route : routes) {
      config.routes.addHttpHandler(
          HandlerType.findOrCreate(route.method()), route.path(), context -> serve(route, context));
      if (route.method().equals("GET")) {
        // Javalin would answer HEAD with 200, whatever GET would say.
        String methods =
            routes.stream()
                .filter(other -> other.path().equals(route.path()))
                .map(Route::method)
                .collect(Collectors.joining(", "));
        Route head =
            route.kind() == Route.Kind.OPEN
                ? route
                : Route.open(route.path(), wrongMethod(methods));
        config.routes.head(route.path(), context -> serve(head, context));
      }
    }
    config.routes.exception(HttpResponseException.class, this::refuseUnrouted);
  }

  private void serveAnyPath(Context context) {
    Request request = new Request(context);
    if (request.listener().equals(Server.METRICS_LISTENER)) {
      serve(Route.get("metrics", metrics::serve), context.skipRemainingHandlers());
    } else if (request.method().equals("OPTIONS")) {
      serve(
          Route.open("*", (preflight, reply) -> reply.empty(204)), context.skipRemainingHandlers());
    }
  }

  private void refuseUnrouted(HttpResponseException unrouted, Context context) {
    Route.Endpoint refuse =
        unrouted instanceof MethodNotAllowedResponse
            ? wrongMethod(String.join(", ", unrouted.getDetails().values()))
            : (request, reply) -> {
              throw Refusal.notFound(request);
            };
    serve(Route.open(UNROUTED, refuse), context);
  }

  private static Route.Endpoint wrongMethod(String methods) {
    String allowed = methods.replaceAll("HEAD, |, HEAD", "");
    return (request, reply) -> {
      reply.header("Allow", allowed);
      throw new Refusal(405, request.path() + " takes only " + allowed);
    };
  }

  private void serve(Route route, Context context) {
    long start = System.nanoTime();
    Request request = new Request(context);
    Reply reply = new Reply(request, context.res());
    boolean entered = false;
    int status;
    try {
      access.label(request, reply);
      if (route.kind() != Route.Kind.OPEN) {
        access.check(request, reply);
      }
      traffic.enter(request, route.kind());
      entered = true;
      route.endpoint().serve(request, reply);
      status = reply.status();
    } catch (IOException | RuntimeException | Error failure) {
      status = fail(request, reply, failure);
    } finally {
      if (entered) {
        traffic.leave(request);
      }
    }
    record(route, request, status, System.nanoTime() - start);
    if (status >= 400 && !reply.isBroken() && lingering.tryAcquire()) {
      try {
        request.discardRest();
      } finally {
        lingering.release();
      }
    }
  }

  /** Returns the status that stands for the failure, even if it is too late to send it. */
  private int fail(Request request, Reply reply, Throwable failure) {
    Refusal refusal = Refusal.of(failure);
    if (reply.isBroken() || Refusal.isCancellation(failure)) {
      refusal =
          traffic.isClosing()
              ? Refusal.shuttingDown()
              : new Refusal(CLIENT_LEFT, "The client closed its side of the connection");
    }
    if (refusal.status() == 500 || failure instanceof Error) {
      LOG.log(
          System.Logger.Level.WARNING,
          request.method() + " " + request.path() + " failed",
          failure);
    }
    reply.refuse(refusal);
    return refusal.status();
  }

  private void record(Route route, Request request, int status, long nanos) {
    metrics.served(route.path(), status, nanos);
    LOG.log(
        System.Logger.Level.DEBUG,
        () ->
            "%s %s %s %s ms"
                .formatted(request.method(), request.path(), status, nanos / 1_000_000));
  }
}
