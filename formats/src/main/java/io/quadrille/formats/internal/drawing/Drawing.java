package io.quadrille.formats.internal.drawing;

import io.quadrille.Quad;
import io.quadrille.format.QuadSink;
import io.quadrille.formats.internal.loss.Losses;
import io.quadrille.formats.internal.text.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;

/**
 * A directed edge for each quad, an item a line. Terms are shown in their N-Quads form, which tells
 * any two apart and has no control characters.
 */
abstract class Drawing implements QuadSink {
  private final Writer out;
  private final Losses losses;
  private final String footer;
  private String unwrittenHeader;

  Drawing(OutputStream out, String format, String header, String footer) {
    this.out = TextOutput.to(out);
    this.losses = new Losses(format);
    this.unwrittenHeader = header;
    this.footer = footer;
  }

  abstract void draw(Quad quad) throws IOException;

  final void item(String text) throws IOException {
    out.append('\t').append(text).append('\n');
  }

  @Override
  public final void write(Quad quad) throws IOException {
    out.write(unwrittenHeader);
    unwrittenHeader = "";
    losses.dropLabel(quad);
    draw(quad);
  }

  @Override
  public final void finish() throws IOException {
    out.append(unwrittenHeader).append(footer).flush();
  }

  @Override
  public final List<String> losses() {
    return losses.sentences();
  }
}
