package io.quadrille.formats.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import io.quadrille.Quad;
import io.quadrille.format.QuadSink;
import io.quadrille.formats.internal.loss.Losses;
import io.quadrille.formats.internal.loss.TermStringRows;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes an object a line, laid out and escaped as Cayley does it. */
public final class JsonQuadWriter implements QuadSink {
  private record Layout(String first, String between, String last, String empty) {}

  /** Go escapes what would mean something inside an HTML script element. */
  private static final class GoEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      "<>&".chars().forEach(c -> codes[c] = ESCAPE_STANDARD);
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return c == 0x2028 || c == 0x2029
          ? new SerializedString("\\u" + Integer.toHexString(c))
          : null;
    }
  }

  private final JsonGenerator json;
  private final Layout layout;
  private final Losses losses = new Losses("JSON");
  private boolean started;

  private JsonQuadWriter(OutputStream out, Layout layout) {
    this.json = JsonText.generator(out).setCharacterEscapes(new GoEscapes());
    this.layout = layout;
  }

  public static QuadSink ofArray(OutputStream out) {
    return new JsonQuadWriter(out, new Layout("[\n\t", ",\n\t", "\n]\n", "[]\n"));
  }

  public static QuadSink ofStream(OutputStream out) {
    return new JsonQuadWriter(out, new Layout("", "\n", "\n", ""));
  }

  @Override
  public void write(Quad quad) throws IOException {
    json.writeRaw(started ? layout.between() : layout.first());
    started = true;
    List<String> row = TermStringRows.spell(quad, losses);
    json.writeStartObject();
    for (int i = 0; i < row.size(); i++) {
      json.writeStringField(TermStringRows.NAMES.get(i), row.get(i));
    }
    json.writeEndObject();
  }

  @Override
  public void finish() throws IOException {
    json.writeRaw(started ? layout.last() : layout.empty());
    json.flush();
  }

  @Override
  public List<String> losses() {
    return losses.sentences();
  }
}
