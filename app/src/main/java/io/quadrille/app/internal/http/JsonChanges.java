package io.quadrille.app.internal.http;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.Transaction;
import io.quadrille.format.TermStrings;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The two bodies that give quads as JSON objects and are no file format. */
final class JsonChanges {
  private static final List<String> QUAD_KEYS = List.of("subject", "predicate", "object", "label");
  private static final List<String> CHANGE_KEYS =
      Stream.concat(Stream.of("op"), QUAD_KEYS.stream()).toList();

  private JsonChanges() {}

  /** The first API's quads, whose terms are spelled as in Gizmo: plain text keeps its quotes. */
  static void readQuads(InputStream body, Consumer<Quad> action) throws IOException {
    JsonRecords.of(body, (int) Request.SMALL_BODY_BYTES, QUAD_KEYS)
        .skippingUnknownKeys()
        .forEach("quad", fields -> action.accept(quad(fields, TermStrings::parse)));
  }

  /** A transaction's steps, whose terms are spelled as in the format json. Returns their number. */
  static long readChanges(InputStream body, int maxTermLength, Transaction transaction)
      throws IOException {
    return JsonRecords.of(body, maxTermLength, CHANGE_KEYS)
        .forEach(
            "change",
            fields -> {
              Quad quad = quad(fields, TermStrings::parseQuoted);
              switch (fields.getOrDefault("op", "")) {
                case "add" -> transaction.add(quad);
                case "remove", "delete" -> transaction.remove(quad);
                default -> throw new IllegalArgumentException("The op must be add or remove");
              }
            });
  }

  private static Quad quad(Map<String, String> fields, Function<String, Term> terms) {
    String label = fields.get("label");
    return new Quad(
        terms.apply(required(fields, "subject")),
        terms.apply(required(fields, "predicate")),
        terms.apply(required(fields, "object")),
        label == null ? null : terms.apply(label));
  }

  private static String required(Map<String, String> fields, String key) {
    String text = fields.get(key);
    if (text == null) {
      throw new IllegalArgumentException("It has no " + key);
    }
    return text;
  }
}
