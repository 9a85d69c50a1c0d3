package io.quadrille.formats.internal.loss;

/** A way in which a quad does not fit a format, the gravest first. */
public enum Loss {
  LITERAL_SUBJECT("Dropped {quads}, as {format} has no literal as subject"),
  ODD_PREDICATE("Dropped {quads}, as {format} has only IRIs as predicates"),
  UNNAMEABLE_PREDICATE("Dropped {quads} whose predicate {format} cannot spell as an element name"),
  UNSPELLABLE_IRI("Dropped {quads} with an IRI that {format} would refuse or misread"),
  LABEL("Dropped the label of {quads}, as {format} has no labels"),
  LITERAL_LABEL("Dropped the label of {quads}, as {format} has no literal as a graph's name"),
  CONTROL_CHARACTER("Changed {quads}, as {format} has no control characters; U+FFFD stands in"),
  AMBIGUOUS_TERM("Wrote {quads} with a term that {format} will read back as another"),
  KEPT_LABEL("Kept the label of {quads}, which makes the output N-Quads and not {format}"),
  KEPT_PREDICATE(
      "Kept {quads} that other {format} readers will drop, as the predicate is no absolute IRI");

  private final String template;

  Loss(String template) {
    this.template = template;
  }

  boolean dropsTheQuad() {
    return switch (this) {
      case LITERAL_SUBJECT, ODD_PREDICATE, UNNAMEABLE_PREDICATE, UNSPELLABLE_IRI -> true;
      case LABEL, LITERAL_LABEL, CONTROL_CHARACTER, AMBIGUOUS_TERM, KEPT_LABEL, KEPT_PREDICATE ->
          false;
    };
  }

  String describe(String quads, String format) {
    return template.replace("{quads}", quads).replace("{format}", format);
  }
}
