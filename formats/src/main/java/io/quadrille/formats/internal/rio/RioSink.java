package io.quadrille.formats.internal.rio;

import io.quadrille.Quad;
import io.quadrille.format.QuadSink;
import io.quadrille.formats.internal.loss.Losses;
import java.io.IOException;
import java.util.List;
import org.eclipse.rdf4j.rio.RDFHandlerException;

/** Feeds one of Rio's writers the quads that RDF allows, and unwraps a failure of the stream. */
abstract class RioSink implements QuadSink {
  final Losses losses;
  private boolean started;

  RioSink(String format) {
    this.losses = new Losses(format);
  }

  abstract void start();

  abstract void put(Quad quad) throws IOException;

  abstract void end() throws IOException;

  @Override
  public final void write(Quad quad) throws IOException {
    try {
      startOnce();
      if (losses.admitsAsRdf(quad)) {
        put(quad);
      }
    } catch (RDFHandlerException e) {
      throw unwrap(e);
    }
  }

  @Override
  public final void finish() throws IOException {
    try {
      startOnce();
      end();
    } catch (RDFHandlerException e) {
      throw unwrap(e);
    }
  }

  @Override
  public final List<String> losses() {
    return losses.sentences();
  }

  @Override
  public final long dropped() {
    return losses.dropped();
  }

  private void startOnce() {
    if (!started) {
      started = true;
      start();
    }
  }

  private static IOException unwrap(RDFHandlerException failure) {
    if (failure.getCause() instanceof IOException ofStream) {
      return ofStream;
    }
    throw failure;
  }
}
