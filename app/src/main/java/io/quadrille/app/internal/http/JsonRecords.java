package io.quadrille.app.internal.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.quadrille.SyntaxException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Reads a body of flat JSON objects whose values are strings: quads, changes or a namespace. */
final class JsonRecords {
  private static final int MAX_DEPTH = 64;

  private final JsonParser json;
  private final List<String> keys;
  private boolean skipsUnknownKeys;

  private JsonRecords(JsonParser json, List<String> keys) {
    this.json = json;
    this.keys = keys;
  }

  /** Reads objects with these keys, in any case, and refuses other keys. */
  static JsonRecords of(InputStream body, int maxStringLength, List<String> keys)
      throws IOException {
    StreamReadConstraints limits =
        StreamReadConstraints.builder()
            .maxNestingDepth(MAX_DEPTH)
            .maxStringLength(maxStringLength)
            .build();
    JsonFactory factory =
        JsonFactory.builder()
            .streamReadConstraints(limits)
            .disable(StreamReadFeature.INCLUDE_SOURCE_IN_LOCATION)
            .build();
    try {
      return new JsonRecords(factory.createParser(body), keys);
    } catch (CharConversionException e) {
      throw Refusal.badRequest("The body is not JSON: " + e.getMessage());
    }
  }

  JsonRecords skippingUnknownKeys() {
    skipsUnknownKeys = true;
    return this;
  }

  /**
   * Hands over each object of the array that is the body, without its null and empty values. The
   * action may refuse one by an {@code IllegalArgumentException}.
   *
   * @param noun what a message calls an object
   * @return the number of objects
   */
  long forEach(String noun, Consumer<Map<String, String>> action) throws IOException {
    long index = 0;
    try (json) {
      JsonToken first = json.nextToken();
      // Go writes an empty list as null.
      if (first != JsonToken.VALUE_NULL) {
        if (first != JsonToken.START_ARRAY) {
          throw Refusal.badRequest("The body must be a JSON array of " + noun + "s");
        }
        for (; json.nextToken() != JsonToken.END_ARRAY; index++) {
          action.accept(object());
        }
      }
      requireEnd();
      return index;
    } catch (IllegalArgumentException e) {
      throw Refusal.badRequest("invalid %s at index %s. %s".formatted(noun, index, e.getMessage()));
    } catch (JsonProcessingException | CharConversionException e) {
      throw malformed(e);
    }
  }

  /** The one object that is the body. */
  Map<String, String> single() throws IOException {
    try (json) {
      json.nextToken();
      Map<String, String> fields = object();
      requireEnd();
      return fields;
    } catch (IllegalArgumentException e) {
      throw Refusal.badRequest(String.valueOf(e.getMessage()));
    } catch (JsonProcessingException | CharConversionException e) {
      throw malformed(e);
    }
  }

  private Map<String, String> object() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      throw new IllegalArgumentException("Expected an object with the keys " + keys);
    }
    Map<String, String> fields = new HashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName().toLowerCase(Locale.ROOT);
      JsonToken value = json.nextToken();
      if (!keys.contains(key)) {
        if (!skipsUnknownKeys) {
          throw new IllegalArgumentException("The key \"" + key + "\" is none of " + keys);
        }
        json.skipChildren();
      } else if (value != JsonToken.VALUE_NULL) {
        if (value != JsonToken.VALUE_STRING) {
          throw new IllegalArgumentException("The " + key + " must be a string");
        }
        if (!json.getText().isEmpty() && fields.put(key, json.getText()) != null) {
          throw new IllegalArgumentException("The " + key + " is given twice");
        }
      }
    }
    return fields;
  }

  private void requireEnd() throws IOException {
    if (json.nextToken() != null) {
      throw at(json.currentTokenLocation(), "more follows the JSON value");
    }
  }

  private SyntaxException malformed(IOException failure) {
    if (!(failure instanceof JsonProcessingException bad)) {
      return at(json.currentLocation(), String.valueOf(failure.getMessage()));
    }
    // Jackson's messages end with a parenthesis for programmers.
    String problem =
        bad.getOriginalMessage().replaceFirst("(?s) \\((for|start marker).*|, from `[^`]*`", "");
    return at(Objects.requireNonNullElse(bad.getLocation(), json.currentLocation()), problem);
  }

  private static SyntaxException at(JsonLocation place, String problem) {
    return new SyntaxException(Formats.BODY, place.getLineNr(), place.getColumnNr(), problem, null);
  }
}
