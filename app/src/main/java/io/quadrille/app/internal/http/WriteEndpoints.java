package io.quadrille.app.internal.http;

import io.quadrille.ConflictException;
import io.quadrille.Term;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.QuadFiles;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Adds and removes quads. Each request is one transaction. */
final class WriteEndpoints {
  private static final String READ_ONLY_V1 = "Database is read-only.";
  private static final String WROTE = "Successfully wrote %s quads.";
  private static final String DELETED = "Successfully deleted %s quads.";
  private static final int MAX_WARNINGS = 20;
  private static final SizeLimit JSON_LIMIT_V1 =
      new SizeLimit(Request.SMALL_BODY_BYTES, "The body, which /api/v2 would take,");
  private static final SizeLimit TERM_LIMIT = new SizeLimit(128 << 10, "The term");

  private final Writes writes;
  private final Formats formats;
  private final ServerSettings settings;

  WriteEndpoints(Writes writes, Formats formats, ServerSettings settings) {
    this.writes = writes;
    this.formats = formats;
    this.settings = settings;
  }

  void writeV1(Request request, Reply reply) throws IOException {
    writes.requireWritable(READ_ONLY_V1);
    try (Spool body = request.body(JSON_LIMIT_V1)) {
      QuadSet.Source quads = action -> JsonChanges.readQuads(body.read(), action);
      applyV1(QuadSet.adding(quads, settings.ignoresDuplicates), WROTE, reply);
    }
  }

  void deleteV1(Request request, Reply reply) throws IOException {
    writes.requireWritable(READ_ONLY_V1);
    try (Spool body = request.body(JSON_LIMIT_V1)) {
      QuadSet.Source quads = action -> JsonChanges.readQuads(body.read(), action);
      applyV1(QuadSet.removing(quads, /* ignoresMissing= */ true), DELETED, reply);
    }
  }

  void uploadV1(Request request, Reply reply) throws IOException {
    writes.requireWritable(READ_ONLY_V1);
    ReadOptions options = formats.reading(formats.nquads(), request);
    try (Spool body = request.body(formats.bodyLimit());
        MultipartForm form = new MultipartForm(request, body)) {
      QuadSet.Source quads = parsed(form.field("NQuadFile"), options);
      applyV1(QuadSet.adding(quads, settings.ignoresDuplicates), WROTE, reply);
    }
  }

  void write(Request request, Reply reply) throws IOException {
    boolean lenient = ignoresDuplicates(request);
    applyBody(request, quads -> QuadSet.adding(quads, lenient), WROTE, reply);
  }

  void delete(Request request, Reply reply) throws IOException {
    boolean lenient = ignoresMissing(request);
    applyBody(request, quads -> QuadSet.removing(quads, lenient), DELETED, reply);
  }

  void deleteNode(Request request, Reply reply) throws IOException {
    writes.requireWritable();
    QuadFormat format = formats.choose(request.parameters(), request.contentType());
    QuadFormat.TermParser parser =
        format
            .termParser()
            .orElseThrow(
                () -> Refusal.badRequest("The format " + format.name() + " has no single terms"));
    Term node;
    try (Spool body = request.body(TERM_LIMIT)) {
      node = parser.read(body.read().readAllBytes(), Formats.BODY);
    }
    Writes.Applied applied =
        writes.apply(
            transaction -> {
              transaction.removeNode(node);
              return 1;
            });
    if (!applied.commit().changed()) {
      throw new Refusal(404, "node does not exist");
    }
    reply.json(200, summary("Successfully deleted %s nodes.", applied));
  }

  void transaction(Request request, Reply reply) throws IOException {
    writes.requireWritable();
    Optional<Long> version = request.parameters().number("version");
    boolean failsOnDuplicate = !ignoresDuplicates(request);
    boolean failsOnMissing = !ignoresMissing(request);
    try (Spool body = request.body(formats.bodyLimit())) {
      Writes.Applied applied =
          writes.apply(
              transaction -> {
                version.ifPresent(transaction::demandVersion);
                if (failsOnDuplicate) {
                  transaction.failOnDuplicate();
                }
                if (failsOnMissing) {
                  transaction.failOnMissing();
                }
                return JsonChanges.readChanges(body.read(), settings.maxLineBytes(), transaction);
              });
      Map<String, Object> summary = summary("Successfully applied %s changes.", applied);
      summary.put("added", applied.commit().added());
      summary.put("removed", applied.commit().removed());
      reply.json(200, summary);
    }
  }

  private void applyBody(
      Request request,
      Function<QuadSet.Source, Writes.Changes> changes,
      String sentence,
      Reply reply)
      throws IOException {
    writes.requireWritable();
    QuadFormat format = formats.choose(request.parameters(), request.contentType());
    List<String> warnings = new ArrayList<>();
    ReadOptions options =
        formats.reading(format, request).withWarningHandler(warning -> keep(warning, warnings));
    try (Spool body = request.body(formats.bodyLimit())) {
      Map<String, Object> summary =
          summary(sentence, writes.apply(changes.apply(parsed(body.read(), options))));
      if (!warnings.isEmpty()) {
        summary.put("warnings", warnings);
      }
      reply.json(200, summary);
    }
  }

  private static void keep(String warning, List<String> warnings) {
    if (warnings.size() <= MAX_WARNINGS) {
      warnings.add(warnings.size() < MAX_WARNINGS ? warning : "There are more warnings.");
    }
  }

  private void applyV1(Writes.Changes changes, String sentence, Reply reply) throws IOException {
    try {
      reply.json(200, summary(sentence, writes.apply(changes)));
    } catch (ConflictException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private boolean ignoresDuplicates(Request request) {
    return request.parameters().truth("ignore_duplicates").orElse(settings.ignoresDuplicates);
  }

  private boolean ignoresMissing(Request request) {
    return request.parameters().truth("ignore_missing").orElse(settings.ignoresMissing);
  }

  /** A prefix or a carried-over term is compression too, so the limit holds for the terms' text. */
  private QuadSet.Source parsed(InputStream in, ReadOptions options) {
    return action -> {
      AtomicLong characters = new AtomicLong();
      try (QuadSource quads = QuadFiles.read(in, Formats.BODY, options)) {
        quads.forEach(
            quad -> {
              quad.terms().forEach(term -> characters.addAndGet(term.text().length()));
              formats.bodyLimit().check(characters.get());
              action.accept(quad);
            });
      }
    };
  }

  /** The count is Cayley's, of what was sent. */
  private static Map<String, Object> summary(String sentence, Writes.Applied applied) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("result", sentence.formatted(applied.sent()));
    fields.put("count", applied.sent());
    fields.put("changed", applied.commit().added() + applied.commit().removed());
    fields.put("version", applied.commit().version());
    return fields;
  }
}
