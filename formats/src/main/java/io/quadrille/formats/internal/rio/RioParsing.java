package io.quadrille.formats.internal.rio;

import io.quadrille.formats.internal.document.Document;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.formats.internal.text.Wording;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.rio.RDFParseException;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;

/** Runs one of Rio's parsers over a whole document. */
final class RioParsing {
  private RioParsing() {}

  /** Adds the quads to the document. A failure is put at the place that the parser has reached. */
  static void run(
      RDFParser parser, TextInput text, String base, Document document, Supplier<Place> place) {
    parser
        // Only with this on is a bad escape an error. Without handlers, any typed value passes.
        .set(BasicParserSettings.VERIFY_DATATYPE_VALUES, true)
        .set(BasicParserSettings.DATATYPE_HANDLERS, List.of())
        .set(BasicParserSettings.PRESERVE_BNODE_IDS, true)
        .set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false)
        .set(BasicParserSettings.NAMESPACES, Set.of())
        .setRDFHandler(
            new AbstractRDFHandler() {
              @Override
              public void handleStatement(Statement statement) {
                document.add(RioValues.quad(statement));
              }
            });
    try {
      parser.parse(text, base);
    } catch (IOException | RuntimeException e) {
      text.rethrowForeign(e);
      throw text.error(place.get(), describe(e), e);
    }
  }

  private static String describe(Exception failure) {
    Throwable cause = failure;
    while (cause instanceof RDFParseException && cause.getCause() != null) {
      cause = cause.getCause();
    }
    // On some malformed input Rio trips over its own state, and the message would be of no use.
    boolean tripped =
        cause instanceof RuntimeException
            && !(cause instanceof RDFParseException || cause instanceof IllegalArgumentException);
    String message = tripped ? null : cause.getMessage();
    return Wording.problem(
        message == null ? null : message.replaceFirst(" \\[line \\d+(, column \\d+)?]$", ""));
  }
}
