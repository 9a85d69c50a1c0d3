package io.quadrille.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** All text is written in UTF-8, with no byte-order mark. */
public final class TextOutput {
  private TextOutput() {}

  public static Writer to(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 15);
  }
}
