package io.quadrille.app.internal.sparql;

import java.util.List;

/** A format whose writer throws {@link UnfitAnswerException} rather than drop or change a value. */
public interface AnswerFormat {
  /** Its own first, and then those by which some clients ask for it. */
  List<String> mediaTypes();
}
