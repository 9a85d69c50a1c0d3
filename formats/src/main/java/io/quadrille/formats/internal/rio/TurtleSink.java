package io.quadrille.formats.internal.rio;

import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.format.QuadSink;
import io.quadrille.formats.internal.text.Limits;
import io.quadrille.formats.internal.text.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.rio.helpers.BasicWriterSettings;
import org.eclipse.rdf4j.rio.turtle.TurtleWriter;
import org.jspecify.annotations.Nullable;

/** Writes Turtle or TriG. Neighbouring quads share their graph, subject and predicate. */
public final class TurtleSink extends RioSink {
  /** Spells terms as N-Quads does. Rio would put percent escapes into IRIs, which changes them. */
  private static final class ExactWriter extends TurtleWriter {
    private @Nullable Term graph;

    ExactWriter(OutputStream out) {
      super(TextOutput.to(out));
      // Pretty printing holds statements back, and respells numbers.
      set(BasicWriterSettings.PRETTY_PRINT, false);
    }

    @Override
    public void startRDF() {
      super.startRDF();
      writer.setIndentationString("  ");
    }

    @Override
    protected void writeURI(IRI iri) throws IOException {
      writer.write(RioValues.term(iri).toString());
    }

    @Override
    protected void writeLiteral(Literal literal) throws IOException {
      writer.write(RioValues.term(literal).toString());
    }

    void enter(@Nullable Term name) throws IOException {
      if (!Objects.equals(name, graph)) {
        leave();
      }
      if (name != null && graph == null) {
        graph = name;
        writeResource((Resource) RioValues.value(name), /* canShorten= */ false);
        writer.write(" {");
        writer.writeEOL();
        writer.increaseIndentation();
      }
    }

    /** Ends the statement and the graph, so that the next quad shares nothing. */
    void leave() throws IOException {
      closePreviousStatement();
      if (graph != null) {
        graph = null;
        writer.decreaseIndentation();
        writer.write("}");
        writer.writeEOL();
      }
    }
  }

  private final ExactWriter turtle;
  private final boolean hasGraphs;

  private TurtleSink(OutputStream out, String format, boolean hasGraphs) {
    super(format);
    this.turtle = new ExactWriter(out);
    this.hasGraphs = hasGraphs;
  }

  public static QuadSink ofTurtle(OutputStream out) {
    return new TurtleSink(out, "Turtle", /* hasGraphs= */ false);
  }

  public static QuadSink ofTriG(OutputStream out) {
    return new TurtleSink(out, "TriG", /* hasGraphs= */ true);
  }

  @Override
  void start() {
    turtle.startRDF();
  }

  @Override
  void put(Quad quad) throws IOException {
    if (!Limits.mayOmit(Limits.sizeOf(quad), quad.object().text().length() + 2L)) {
      turtle.leave();
    }
    if (hasGraphs) {
      turtle.enter(losses.graphName(quad));
    } else {
      losses.dropLabel(quad);
    }
    turtle.handleStatement(RioValues.triple(quad));
  }

  @Override
  void end() throws IOException {
    turtle.leave();
    turtle.endRDF();
  }
}
