package io.quadrille.app.internal.files;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.Commit;
import io.quadrille.Cursor;
import io.quadrille.Graph;
import io.quadrille.LoadResult;
import io.quadrille.Quad;
import io.quadrille.app.internal.console.Console;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import io.quadrille.spi.support.AbstractCursor;
import org.jspecify.annotations.Nullable;

/** The files of one command as one source of quads, which shows its progress. */
public final class Input implements QuadSource {
  /** The name that stands for standard input or output. */
  public static final String STANDARD = "-";

  private final QuadSource quads;
  private final Progress progress;
  private final Console console;

  Input(QuadSource quads, Progress progress, Console console) {
    this.quads = quads;
    this.progress = progress;
    this.console = console;
  }

  /** Quads from elsewhere than files, whose number is not known. */
  public static Input of(QuadSource quads, Console console) {
    return new Input(quads, new Progress(console, 0), console);
  }

  /** Adds all the quads or none, and returns a summary. */
  public String loadInto(Graph graph) {
    LoadResult result = graph.load(this);
    console.clearStatus();
    if (result.sharedBlankNode().isPresent()) {
      // The library has logged the warning, but does not know the option's name.
      console.notice("The option that sets a blank node prefix is --blank-prefix.");
    }
    return progress.summary("added " + count(result.added(), "new quad"));
  }

  /** Removes all the quads or none, and returns a summary. */
  public String deleteFrom(Graph graph) {
    Commit commit = graph.write(transaction -> forEach(transaction::remove));
    return progress.summary("removed " + count(commit.removed(), "quad"));
  }

  /** What was read, then the outcome, what was skipped and the time taken. */
  public String summary(String outcome) {
    return progress.summary(outcome);
  }

  /** The quads one by one. Closing the cursor closes this input. */
  public Cursor<Quad> cursor() {
    return new AbstractCursor<>() {
      private final QuadBatch batch = new QuadBatch();
      private int taken;

      @Override
      protected @Nullable Quad fetch() {
        if (taken == batch.size()) {
          taken = 0;
          if (!Input.this.next(batch)) {
            return null;
          }
        }
        return batch.quad(taken++);
      }

      @Override
      protected void release() {
        Input.this.close();
      }
    };
  }

  @Override
  public boolean next(QuadBatch batch) {
    boolean more = quads.next(batch);
    if (more) {
      progress.addQuads(batch.size());
    } else {
      progress.inputEnded();
    }
    return more;
  }

  @Override
  public void close() {
    quads.close();
  }
}
