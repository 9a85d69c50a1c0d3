package io.quadrille.app.internal.files;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.Commit;
import io.quadrille.Graph;
import io.quadrille.LoadResult;
import io.quadrille.app.internal.console.Console;
import io.quadrille.format.ReadOptions;
import io.quadrille.formats.QuadFiles;
import io.quadrille.spi.QuadBatch;
import io.quadrille.spi.QuadSource;
import java.nio.file.Path;
import java.util.List;

/** The files of one command as one source of quads, which shows its progress. */
public final class Input implements QuadSource {
  /** The name that stands for standard input or output. */
  public static final String STANDARD = "-";

  private final QuadSource quads;
  private final Progress progress;
  private final Console console;

  Input(List<String> files, ReadOptions options, Progress progress, Console console) {
    this.progress = progress;
    this.console = console;
    this.quads =
        QuadFiles.concat(
            files.stream()
                .map(
                    file ->
                        file.equals(STANDARD)
                            ? QuadFiles.read(console.in(), "stdin", options)
                            : QuadFiles.read(Path.of(file), options))
                .toList());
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
