package io.quadrille.formats.internal.jsonld;

import com.fasterxml.jackson.core.JsonToken;
import io.quadrille.formats.internal.json.JsonText;
import io.quadrille.formats.internal.text.Wording;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the tree that Titanium works on, and has each value counted before it is kept. */
final class JsonTree {
  static final JsonProvider JSON = com.apicatalog.jsonld.json.JsonProvider.instance();

  private final JsonText json;
  private final Footprint footprint;

  JsonTree(JsonText json, Footprint footprint) {
    this.json = json;
    this.footprint = footprint;
  }

  /** The value that starts with the current token. The tokens' limit bounds the recursion. */
  JsonValue read(@Nullable JsonToken token, int depth) {
    footprint.addValue(depth);
    if (token == null) {
      throw json.error("the JSON ends too soon");
    }
    return switch (token) {
      case START_OBJECT -> readObject(depth);
      case START_ARRAY -> readArray(depth);
      case VALUE_STRING -> JSON.createValue(string());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> readNumber(token);
      case VALUE_TRUE -> JsonValue.TRUE;
      case VALUE_FALSE -> JsonValue.FALSE;
      default -> JsonValue.NULL;
    };
  }

  private JsonValue readObject(int depth) {
    JsonObjectBuilder object = JSON.createObjectBuilder();
    Set<String> names = new HashSet<>();
    while (json.next() == JsonToken.FIELD_NAME) {
      String name = string();
      if (!names.add(name)) {
        // JSON parsers keep only the last, which would lose quads unnoticed.
        throw json.error("the key \"" + Wording.excerpt(name) + "\" is given twice");
      }
      object.add(name, read(json.next(), depth + 1));
    }
    return object.build();
  }

  private JsonValue readArray(int depth) {
    JsonArrayBuilder array = JSON.createArrayBuilder();
    for (JsonToken token = json.next(); token != JsonToken.END_ARRAY; token = json.next()) {
      array.add(read(token, depth + 1));
    }
    return array.build();
  }

  /** A fraction or an exponent makes a double, so that 1e999999999 is never written out. */
  private JsonValue readNumber(JsonToken token) {
    String digits = string();
    double value = Double.parseDouble(digits);
    if (Double.isInfinite(value)) {
      throw json.error("the number is beyond the range of a double");
    }
    return token == JsonToken.VALUE_NUMBER_INT
        ? JSON.createValue(new BigInteger(digits))
        : JSON.createValue(BigDecimal.valueOf(value));
  }

  private String string() {
    String text = json.string();
    footprint.addText(text.length());
    return text;
  }
}
