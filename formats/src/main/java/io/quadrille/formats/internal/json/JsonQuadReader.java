package io.quadrille.formats.internal.json;

import static io.quadrille.formats.internal.loss.TermStringRows.NAMES;

import com.fasterxml.jackson.core.JsonToken;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.SyntaxException;
import io.quadrille.Term;
import io.quadrille.format.ReadOptions;
import io.quadrille.format.TermStrings;
import io.quadrille.formats.internal.text.Place;
import io.quadrille.formats.internal.text.Records;
import io.quadrille.formats.internal.text.TextInput;
import io.quadrille.formats.internal.text.Wording;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads objects that have a subject, a predicate, an object and perhaps a label. */
public final class JsonQuadReader implements QuadSource {
  /** Text as Cayley escapes it, with at least one escape. */
  private static final Pattern CAYLEY_ESCAPED =
      Pattern.compile("[^\\\\\"\n\r\t]*+(?:\\\\[\\\\\"nrt][^\\\\\"\n\r\t]*+)++");

  private enum State {
    BEFORE_ARRAY,
    IN_ARRAY,
    IN_STREAM,
    ENDED
  }

  private final TextInput text;
  private final JsonText json;
  private final ReadOptions options;
  private State state;
  private long index = -1;
  private boolean warnedOfEscapes;
  private boolean warnedOfMembers;

  // The record at hand. It is read to its end even after a fault, so that it can be skipped.
  private final @Nullable Term[] terms = new Term[NAMES.size()];
  private @Nullable SyntaxException fault;

  private JsonQuadReader(InputStream in, String source, ReadOptions options, State state) {
    this.text = new TextInput(in, source, options);
    this.json = new JsonText(text);
    this.options = options;
    this.state = state;
  }

  public static QuadSource ofArray(InputStream in, String source, ReadOptions options) {
    return new JsonQuadReader(in, source, options, State.BEFORE_ARRAY);
  }

  public static QuadSource ofStream(InputStream in, String source, ReadOptions options) {
    return new JsonQuadReader(in, source, options, State.IN_STREAM);
  }

  /** Reads a text that is one JSON string. */
  public static Term loneTerm(byte[] bytes, String source) {
    TextInput text = new TextInput(new ByteArrayInputStream(bytes), source, ReadOptions.DEFAULT);
    JsonText json = new JsonText(text);
    Place start = new Place(1, 1);
    if (json.next() != JsonToken.VALUE_STRING || json.string().isEmpty()) {
      throw text.error(start, "expected a term in a JSON string, such as \"<ann>\"");
    }
    String spelling = json.string();
    json.expectEnd();
    try {
      return TermStrings.parseQuoted(spelling);
    } catch (IllegalArgumentException e) {
      throw text.error(start, Wording.problem(e.getMessage()));
    }
  }

  @Override
  public boolean next(QuadBatch batch) {
    batch.clear();
    if (state == State.BEFORE_ARRAY) {
      enterArray();
    }
    while (state != State.ENDED && !batch.isFull()) {
      JsonToken token = json.next();
      if (token == null || token == JsonToken.END_ARRAY) {
        json.expectEnd();
        state = State.ENDED;
      } else {
        readRecord(token, batch);
      }
    }
    return batch.size() > 0;
  }

  @Override
  public void close() {}

  private void enterArray() {
    JsonToken token = json.next();
    if (token == JsonToken.START_ARRAY) {
      state = State.IN_ARRAY;
    } else if (token == null || token == JsonToken.VALUE_NULL) {
      // Cayley writes null when there are no quads.
      json.expectEnd();
      state = State.ENDED;
    } else {
      throw json.error(
          "expected an array of quads"
              + (token == JsonToken.START_OBJECT
                  ? "; if this is json-stream or jsonld, name that format"
                  : ""));
    }
  }

  private void readRecord(JsonToken first, QuadBatch batch) {
    Place start = json.startPiece("the quad");
    if (first == JsonToken.START_ARRAY && state == State.IN_STREAM && index < 0) {
      throw json.error("expected an object; for an array of quads, name the format json");
    }
    index++;
    fault = null;
    Arrays.fill(terms, null);
    if (first == JsonToken.START_OBJECT) {
      readMembers();
    } else {
      note(start, "it is not an object");
      json.skipValue();
    }
    json.endPiece();
    Term subject = terms[0];
    Term predicate = terms[1];
    Term object = terms[2];
    if (fault != null) {
      Records.reject(fault, options);
    } else if (subject == null || predicate == null || object == null) {
      String missing = NAMES.get(Arrays.asList(terms).indexOf(null));
      Records.reject(invalid(start, "it has no " + missing), options);
    } else {
      batch.add(new Quad(subject, predicate, object, terms[3]));
    }
  }

  private void readMembers() {
    while (json.next() == JsonToken.FIELD_NAME) {
      String name = json.string();
      // Go's decoder, which Cayley uses, ignores both the case of a name and unknown names.
      int position = NAMES.indexOf(name.toLowerCase(Locale.ROOT));
      JsonToken value = json.next();
      if (position < 0) {
        leaveOut(name);
      } else if (value == JsonToken.VALUE_STRING) {
        readTerm(position);
      } else if (value != JsonToken.VALUE_NULL) {
        note(json.place(), "its " + NAMES.get(position) + " is not a string");
      }
      json.skipValue();
    }
  }

  private void leaveOut(String member) {
    if (options.isStrict()) {
      note(json.place(), "it has the unknown member \"" + Wording.excerpt(member) + "\"");
    } else if (!warnedOfMembers) {
      warnedOfMembers = true;
      text.warn(
          json.place(),
          "members that are no part of a quad are left out. The first is \""
              + Wording.excerpt(member)
              + "\".");
    }
  }

  private void readTerm(int position) {
    Place place = json.place();
    String spelling = json.string();
    if (terms[position] != null) {
      note(place, "it has more than one " + NAMES.get(position));
    } else if (!spelling.isEmpty()) {
      try {
        Term term = TermStrings.parseQuoted(spelling);
        warnOfEscapes(term, place);
        terms[position] = Records.prefixed(term, options);
      } catch (IllegalArgumentException e) {
        note(place, Wording.problem(e.getMessage()));
      }
    }
  }

  /** Cayley writes escapes here that it does not read, and they look just like text. */
  private void warnOfEscapes(Term term, Place place) {
    if (!warnedOfEscapes
        && term instanceof Literal literal
        && !literal.isPlain()
        && CAYLEY_ESCAPED.matcher(literal.text()).matches()) {
      warnedOfEscapes = true;
      text.warn(
          place,
          "a backslash in a literal with a language or a type is kept as text. If Cayley wrote"
              + " this file, it is an escape, and a dump in nquads or pquads is the exact one.");
    }
  }

  private void note(Place place, String problem) {
    if (fault == null) {
      fault = invalid(place, problem);
    }
  }

  private SyntaxException invalid(Place place, String problem) {
    return text.error(place, "invalid quad at index " + index + ": " + problem);
  }
}
