package io.quadrille.formats;

import io.quadrille.ClosedException;
import io.quadrille.SyntaxException;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.ReadOptions;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The quads of one file or stream: it joins the bytes to a parser, and owns both. */
final class FileSource implements QuadSource {
  private final String name;
  private final UnpackedBytes content;
  private final QuadFormat.Parser parser;
  private final ReadOptions options;
  private @Nullable QuadSource quads;
  private @Nullable RuntimeException failure;
  private boolean closed;

  FileSource(StoredBytes stored, QuadFormat.Parser parser, ReadOptions options) {
    this.name = stored.name();
    this.content = new UnpackedBytes(stored);
    this.parser = parser;
    this.options = options;
  }

  @Override
  public boolean next(QuadBatch batch) {
    if (closed) {
      throw new ClosedException("The quads of " + name + " were read after closing");
    }
    if (failure == null) {
      try {
        if (quads == null) {
          quads = parser.read(content, name, options);
        }
        return quads.next(batch);
      } catch (SyntaxException e) {
        failure = blameArchive(e);
      } catch (RuntimeException e) {
        failure = e;
      }
    }
    // Thrown again at each call, so that a failed source never seems to have ended.
    throw failure;
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (content) {
      if (quads != null) {
        quads.close();
      }
    } catch (IOException e) {
      throw FileFailures.reading(name, e);
    }
  }

  private SyntaxException blameArchive(SyntaxException error) {
    return content
        .damageAhead()
        .map(
            damage ->
                new SyntaxException(
                    name,
                    error.line(),
                    error.column(),
                    String.valueOf(damage.getMessage()),
                    damage))
        .orElse(error);
  }
}
