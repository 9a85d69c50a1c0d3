package io.quadrille.query.internal.mql;

import com.fasterxml.jackson.core.ErrorReportConfiguration;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.query.internal.tree.QueryText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the one JSON value of a query. */
final class Parser {
  /** The query's own limits are tighter than these, and their errors name a place. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .errorReportConfiguration(
              ErrorReportConfiguration.builder().maxErrorTokenLength(60).build())
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNameLength(QueryText.MAX_LENGTH)
                  .maxNumberLength(QueryText.MAX_LENGTH)
                  .build())
          .build();

  /** The part of a message that speaks of Jackson's settings. */
  private static final Pattern ADVICE =
      Pattern.compile(
          "(?s)( \\(for \\w+ starting at|: enable `| \\(not recognized as one| \\(consider enabling).*");

  private final QueryText source;
  private final JsonParser json;
  private final List<String> keys = new ArrayList<>();

  private Parser(QueryText source, JsonParser json) {
    this.source = source;
    this.json = json;
  }

  static Template parse(QueryText source) {
    String text = source.text();
    // A byte order mark becomes a space, which keeps every place as it is.
    try (JsonParser json =
        JSON.createParser(text.startsWith("\uFEFF") ? " " + text.substring(1) : text)) {
      return new Parser(source, json).document();
    } catch (JsonProcessingException malformed) {
      throw unparsed(source, malformed);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private static SyntaxException unparsed(QueryText source, JsonProcessingException malformed) {
    String problem = String.valueOf(malformed.getOriginalMessage());
    JsonLocation location = malformed.getLocation();
    return problem.startsWith("Unexpected end-of-input") || location == null
        ? source.unparsed(source.text().length(), "The query ends before its JSON is complete")
        : source.unparsed(
            (int) Math.max(0, Math.min(location.getCharOffset(), source.text().length() - 1)),
            ADVICE.matcher(problem).replaceFirst(""));
  }

  private Template document() throws IOException {
    if (json.nextToken() == null) {
      throw source.unparsed(source.text().length(), "The query is empty");
    }
    Template root = value(1, false);
    if (json.nextToken() != null) {
      throw source.unparsed(place(), "Expected the end of the query, which is one JSON value");
    }
    return root;
  }

  /** Reads the value whose first token is the current one. */
  private Template value(int depth, boolean listed) throws IOException {
    int place = place();
    return switch (json.currentToken()) {
      case START_ARRAY -> list(place, depth);
      case START_OBJECT -> new Template(place, listed, List.of(), members(place, depth));
      default -> new Template(place, listed, terms(place), null);
    };
  }

  private List<Term> terms(int place) throws IOException {
    return switch (json.currentToken()) {
      case VALUE_STRING -> List.of(source.string(place, json.getText()));
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> source.number(place, json.getText());
      case VALUE_TRUE, VALUE_FALSE -> source.truth(json.getBooleanValue());
      default -> List.of();
    };
  }

  private Template list(int place, int depth) throws IOException {
    source.requireDepth(place, depth);
    if (json.nextToken() == JsonToken.END_ARRAY) {
      return new Template(place, true, List.of(), null);
    }
    Template only = value(depth + 1, true);
    if (json.nextToken() != JsonToken.END_ARRAY) {
      throw source.invalid(
          place(),
          "multiple fields at location root"
              + (keys.isEmpty() ? "" : " ." + String.join(".", keys)));
    }
    return only;
  }

  private Map<String, Template> members(int place, int depth) throws IOException {
    source.requireDepth(place, depth);
    Map<String, Template> members = new LinkedHashMap<>();
    while (json.nextToken() != JsonToken.END_OBJECT) {
      String key = source.part(place(), json.currentName());
      keys.add(key);
      json.nextToken();
      members.put(key, value(depth + 1, false));
      keys.remove(keys.size() - 1);
    }
    return members;
  }

  private int place() {
    return (int) json.currentTokenLocation().getCharOffset();
  }
}
