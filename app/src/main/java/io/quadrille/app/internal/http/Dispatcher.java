package io.quadrille.app.internal.http;

import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.MethodNotAllowedResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Takes each request through the guards to its endpoint, and turns a failure into a reply. */
final class Dispatcher {
  private static final System.Logger LOG = System.getLogger(Dispatcher.class.getName());
  private static final String UNROUTED = "none";

  private final Access access;
  private final Metrics metrics;
  private int running;
  private boolean closing;

  Dispatcher(Access access, Metrics metrics) {
    this.access = access;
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
        Route head = route.isOpen() ? route : Route.open(route.path(), wrongMethod("GET"));
        config.routes.head(route.path(), context -> serve(head, context));
      }
    }
    config.routes.exception(HttpResponseException.class, this::refuseUnrouted);
  }

  synchronized void refuseNewRequests() {
    closing = true;
  }

  /** Returns how many still run. */
  synchronized int awaitRunningRequests(Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      while (running > 0 && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return running;
  }

  private void serveAnyPath(Context context) {
    Request request = new Request(context);
    if (request.listener().equals(Server.METRICS_LISTENER)) {
      serve(Route.get("metrics", metrics::serve), context.skipRemainingHandlers());
    } else if (request.method().equals("OPTIONS")) {
      Route preflight = new Route("OPTIONS", "*", true, (asked, reply) -> reply.empty(204));
      serve(preflight, context.skipRemainingHandlers());
    }
  }

  private void refuseUnrouted(HttpResponseException unrouted, Context context) {
    Route.Endpoint refuse =
        unrouted instanceof MethodNotAllowedResponse
            ? wrongMethod(String.join(", ", unrouted.getDetails().values()))
            : (request, reply) -> {
              throw new Refusal(404, "Nothing is served at " + request.path());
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
    Reply reply = new Reply(context.res());
    boolean admitted = enter();
    try {
      access.label(request, reply);
      if (!admitted) {
        throw Refusal.shuttingDown();
      }
      if (!route.isOpen()) {
        access.check(request, reply);
      }
      route.endpoint().serve(request, reply);
    } catch (IOException | RuntimeException | Error failure) {
      fail(request, reply, failure);
    } finally {
      leave();
    }
    long nanos = System.nanoTime() - start;
    metrics.served(route.path(), reply.status(), nanos);
    LOG.log(
        System.Logger.Level.DEBUG,
        () ->
            "%s %s %s %s ms"
                .formatted(request.method(), request.path(), reply.status(), nanos / 1_000_000));
    if (reply.status() >= 400) {
      request.discardRest();
    }
  }

  private static void fail(Request request, Reply reply, Throwable failure) {
    Refusal refusal = Refusal.of(failure);
    boolean serverFailed = refusal.status() == 500 && !reply.isBroken();
    if (serverFailed || failure instanceof Error) {
      LOG.log(
          System.Logger.Level.WARNING,
          request.method() + " " + request.path() + " failed",
          failure);
    }
    if (reply.hasBegun() || reply.isBroken()) {
      reply.abort();
      return;
    }
    try {
      reply.discard();
      if (refusal.status() == 503) {
        reply.header("Retry-After", "1");
      }
      reply.json(refusal.status(), Map.of("error", refusal.message()));
    } catch (IOException clientLeft) {
      reply.abort();
    }
  }

  private synchronized boolean enter() {
    running++;
    return !closing;
  }

  private synchronized void leave() {
    running--;
    notifyAll();
  }
}
