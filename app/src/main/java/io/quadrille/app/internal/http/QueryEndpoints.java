package io.quadrille.app.internal.http;

import io.quadrille.AbortedException;
import io.quadrille.GraphView;
import io.quadrille.Plan;
import io.quadrille.QueryException;
import io.quadrille.SyntaxException;
import io.quadrille.language.Outcome;
import io.quadrille.language.QueryLanguage;
import io.quadrille.language.QueryOptions;
import io.quadrille.language.ResultStyle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs queries and updates that come as text. */
final class QueryEndpoints {
  private static final String JSON_LD = "application/ld+json";
  private static final String GRAPHQL = "graphql";

  private final Reads reads;
  private final Updates updates;
  private final QueryOptions defaults;
  private final long maxAnswerBytes;
  private final Map<String, QueryLanguage> languages = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  QueryEndpoints(Reads reads, Updates updates, ServerSettings settings) {
    this.reads = reads;
    this.updates = updates;
    this.maxAnswerBytes = settings.maxBodyBytes;
    this.defaults = settings.queryOptions();
    QueryLanguage.installed().forEach(language -> languages.put(language.name(), language));
  }

  void languages(Request request, Reply reply) throws IOException {
    reply.json(200, languages.keySet().stream().map(name -> Map.of("id", name)).toList());
  }

  void queryV1(Request request, Reply reply) throws IOException {
    QueryLanguage language = language(request.pathParameter("lang"), "Unknown query language.");
    long limit =
        request.parameters().number("limit").filter(n -> n != 0).orElse(QueryOptions.DEFAULT_LIMIT);
    try (Spool body = updates.receive(request)) {
      QueryOptions options = defaults.withLimit(limit);
      answerWhole(
          new Asked(language, body, () -> request.text(body), options), Reply.JSON, request, reply);
    }
  }

  void shapeV1(Request request, Reply reply) throws IOException {
    reply.json(501, Map.of("error", "Query shape API v1 is deprecated."));
  }

  void query(Request request, Reply reply) throws IOException {
    try (Spool body = updates.receive(request)) {
      Asked asked = asked(request, body);
      if (request.acceptedType().equals(ResultLines.MEDIA_TYPE)) {
        run(asked, request, reply, results -> ResultLines.send(reply, results));
      } else if (request.acceptedType().equals(JSON_LD) && !asked.isGraphql()) {
        answerWhole(
            asked.with(asked.options.withStyle(ResultStyle.JSON_LD)), JSON_LD, request, reply);
      } else {
        answerWhole(asked, Reply.JSON, request, reply);
      }
    }
  }

  void explain(Request request, Reply reply) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    try (Spool body = updates.receive(request)) {
      Asked asked = asked(request, body);
      if (isUpdate(asked)) {
        throw Refusal.badRequest("An update cannot be explained, as that would run it");
      }
      reads.query(
          request,
          reply,
          snapshot -> {
            Outcome outcome = asked.with(asked.options.withExplain()).run(snapshot, result -> {});
            fields.put("count", outcome.results());
            fields.put("truncated", outcome.truncated());
            fields.put("plans", describe(outcome.plans()));
          });
    }
    reply.json(200, fields);
  }

  /** The answer is gathered first, so that a failure is a status and never a part of an answer. */
  private void answerWhole(Asked asked, String contentType, Request request, Reply reply)
      throws IOException {
    try (Spool answer = new Spool()) {
      ResultDocument document = new ResultDocument(answer, maxAnswerBytes);
      run(
          asked,
          request,
          reply,
          results -> {
            if (asked.isGraphql()) {
              document.writeData(results);
            } else {
              document.writeList(results);
            }
          });
      reply.spooled(contentType, answer);
    } catch (SyntaxException | QueryException | AbortedException failure) {
      if (!asked.isGraphql() || Refusal.isCancellation(failure)) {
        throw failure;
      }
      reply.json(200, ResultDocument.graphqlError(String.valueOf(failure.getMessage())));
    }
  }

  private void run(Asked asked, Request request, Reply reply, Answering answering)
      throws IOException {
    if (isUpdate(asked)) {
      updates.admit(request, reply);
      Asked allowed = asked.with(asked.options.withChanges());
      answering.from(results -> updates.run(asked.body, graph -> allowed.run(graph, results)));
    } else {
      reads.query(
          request, reply, snapshot -> answering.from(results -> asked.run(snapshot, results)));
    }
  }

  private boolean isUpdate(Asked asked) throws IOException {
    return updates.isUpdate(asked.body, () -> asked.language.writes(asked.text.read()));
  }

  private Asked asked(Request request, Spool body) {
    Parameters parameters = request.parameters();
    String name =
        parameters
            .text("lang")
            .orElseThrow(() -> Refusal.badRequest("query language not specified"));
    QueryLanguage language = language(name, "unknown query language");
    Text text =
        () -> {
          String query = body.size() > 0 ? request.text(body) : parameters.text("qu").orElse("");
          if (query.isBlank()) {
            throw Refusal.badRequest("query is empty");
          }
          return query;
        };
    long limit = parameters.number("limit").orElse(QueryOptions.DEFAULT_LIMIT);
    return new Asked(language, body, text, defaults.withLimit(limit));
  }

  private QueryLanguage language(String name, String refusal) {
    return Optional.ofNullable(languages.get(name)).orElseThrow(() -> Refusal.badRequest(refusal));
  }

  private static List<Map<String, Object>> describe(List<Plan> plans) {
    List<Map<String, Object>> described = new ArrayList<>();
    for (Plan plan : plans) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("operator", plan.operator());
      fields.put("estimatedRows", plan.estimatedRows());
      fields.put("actualRows", plan.actualRows());
      fields.put("inputs", describe(plan.inputs()));
      described.add(fields);
    }
    return described;
  }

  private interface Answering {
    void from(ResultSource results) throws IOException;
  }

  /** Decoded anew for each use, so that those that wait hold little of the heap. */
  private interface Text {
    String read() throws IOException;
  }

  private record Asked(QueryLanguage language, Spool body, Text text, QueryOptions options) {
    Asked with(QueryOptions other) {
      return new Asked(language, body, text, other);
    }

    /** GraphQL has an envelope of its own, in which a mistake has the status 200. */
    boolean isGraphql() {
      return language.name().equals(GRAPHQL);
    }

    Outcome run(GraphView graph, Consumer<@Nullable Object> results) throws IOException {
      return language.run(graph, text.read(), options, results);
    }
  }
}
