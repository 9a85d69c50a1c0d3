package io.quadrille.app.internal.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.quadrille.SyntaxException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the settings of a JSON file, with the comments and last commas that people type. */
final class JsonSettings {
  private final JsonParser json;
  private final Path file;
  private final List<Setting> settings = new ArrayList<>();

  private JsonSettings(JsonParser json, Path file) {
    this.json = json;
    this.file = file;
  }

  static List<Setting> read(String text, Path file) {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    try (JsonParser json = factory.createParser(text)) {
      return new JsonSettings(json, file).readDocument();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Setting> readDocument() throws IOException {
    try {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        readObject("", 1);
        json.nextToken();
      }
      if (json.hasCurrentToken()) {
        throw mistake(json.currentTokenLocation(), "expected one object, and nothing else");
      }
      return settings;
    } catch (JsonProcessingException e) {
      // Jackson goes on to name its own features and an unnamed source.
      String problem = e.getOriginalMessage().replaceFirst("(?s)( \\(\\w+ marker|: enable ).*", "");
      throw mistake(e.getLocation() == null ? json.currentLocation() : e.getLocation(), problem);
    }
  }

  private void readObject(String prefix, int depth) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = prefix + json.currentName();
      int line = json.currentTokenLocation().getLineNr();
      JsonToken value = json.nextToken();
      if (value == JsonToken.START_OBJECT && depth < Setting.DEEPEST_KEY) {
        readObject(key + ".", depth + 1);
      } else if (value != JsonToken.VALUE_NULL) {
        settings.add(new Setting(key, value.isScalarValue() ? json.getText() : null, file, line));
        json.skipChildren();
      }
    }
  }

  private SyntaxException mistake(JsonLocation place, String problem) {
    return new SyntaxException(
        file.toString(), place.getLineNr(), place.getColumnNr(), problem, null);
  }
}
