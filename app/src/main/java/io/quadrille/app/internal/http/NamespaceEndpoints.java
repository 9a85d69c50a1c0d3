package io.quadrille.app.internal.http;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.Iri;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Lists and defines the prefixes by which a download shortens and expands IRIs. */
final class NamespaceEndpoints {
  private static final SizeLimit RULE_LIMIT = new SizeLimit(8 << 10, "The rule");
  private static final Pattern PREFIX = Pattern.compile("\\p{L}[\\p{L}\\p{N}._-]*");

  private final Reads reads;
  private final Writes writes;

  NamespaceEndpoints(Reads reads, Writes writes) {
    this.reads = reads;
    this.writes = writes;
  }

  void list(Request request, Reply reply) throws IOException {
    List<Map<String, String>> rules = new ArrayList<>();
    reads.query(
        request,
        reply,
        snapshot ->
            Namespaces.of(snapshot)
                .byPrefix()
                .forEach((prefix, namespace) -> rules.add(rule(prefix, namespace))));
    reply.json(200, rules);
  }

  void add(Request request, Reply reply) throws IOException {
    writes.requireWritable();
    Map<String, String> fields;
    try (Spool body = request.body(RULE_LIMIT)) {
      fields =
          JsonRecords.of(body.read(), (int) RULE_LIMIT.bytes(), List.of("prefix", "namespace"))
              .single();
    }
    String prefix = fields.getOrDefault("prefix", "").replaceFirst(":$", "");
    if (!PREFIX.matcher(prefix).matches()) {
      throw Refusal.badRequest("The prefix must be a letter, then letters, digits, . _ or -");
    }
    Iri namespace = namespace(fields.getOrDefault("namespace", ""));
    writes.apply(
        transaction -> {
          Namespaces.define(literal(prefix), namespace, transaction);
          return 1;
        });
    reply.json(201, rule(prefix, namespace.text()));
  }

  private static Iri namespace(String text) {
    if (text.isEmpty()) {
      throw Refusal.badRequest("The rule has no namespace");
    }
    try {
      return iri(text);
    } catch (IllegalArgumentException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private static Map<String, String> rule(String prefix, String namespace) {
    Map<String, String> rule = new LinkedHashMap<>();
    rule.put("prefix", prefix);
    rule.put("namespace", namespace);
    return rule;
  }
}
