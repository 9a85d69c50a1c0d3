package io.quadrille.formats.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.quadrille.SyntaxException;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.formats.internal.text.TextOutput;
import io.quadrille.formats.internal.text.Wording;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The tokens of a JSON text, with our limits and our errors. */
public final class JsonText {
  // The text input bounds the length of strings and names. A table of names would only grow.
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
          .rootValueSeparator((String) null)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final TextInput text;
  private final JsonParser parser;

  public JsonText(TextInput text) {
    this.text = text;
    try {
      this.parser = FACTORY.createParser(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A generator that puts nothing between top-level values. */
  public static JsonGenerator generator(OutputStream out) {
    try {
      return FACTORY.createGenerator(TextOutput.to(out));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The next token, or null after the last value. */
  public @Nullable JsonToken next() {
    try {
      JsonToken token = parser.nextToken();
      if (depth() > Limits.DEPTH) {
        throw error(Limits.TOO_DEEP);
      }
      return token;
    } catch (IOException e) {
      throw malformed(e);
    }
  }

  /** The current name, string or number, as text. */
  public String string() {
    try {
      return parser.getText();
    } catch (IOException e) {
      throw malformed(e);
    }
  }

  /** Moves to the last token of the value that starts at the current one. */
  public void skipValue() {
    int outside = parser.currentToken().isStructStart() ? depth() - 1 : depth();
    while (depth() > outside) {
      next();
    }
  }

  /** Where the current token starts. */
  public Place place() {
    return text.place(tokenOffset());
  }

  /** Puts what starts with the current token under the line limit. */
  public Place startPiece(String name) {
    return text.startPiece(name, tokenOffset());
  }

  /** Ends a piece with the current token. */
  public void endPiece() {
    long end = parser.currentLocation().getCharOffset();
    text.checkPiece(end);
    text.startPiece("what follows here", end);
  }

  /** Refuses anything but space after the current token. */
  public void expectEnd() {
    if (next() != null) {
      throw error("expected nothing after the end of the JSON value");
    }
  }

  /** An error at the current token. */
  public SyntaxException error(String problem) {
    return text.error(place(), problem);
  }

  private int depth() {
    return parser.getParsingContext().getNestingDepth();
  }

  private long tokenOffset() {
    return parser.currentTokenLocation().getCharOffset();
  }

  private SyntaxException malformed(IOException e) {
    if (e instanceof JsonEOFException) {
      return text.error(text.place(text.offset()), "the JSON ends too soon", e);
    }
    JsonLocation at = parser.currentLocation();
    String message = e.getMessage();
    if (e instanceof JsonProcessingException described) {
      at = described.getLocation() == null ? at : described.getLocation();
      message = described.getOriginalMessage();
    }
    // Jackson goes on to name its own settings, which a user cannot change.
    String cause =
        Wording.problem(message)
            .replaceFirst(" \\((for|start marker|not recognized).*|: enable `.*|, from `.*`", "");
    return text.error(text.place(at.getCharOffset()), cause, e);
  }
}
