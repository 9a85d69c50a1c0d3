package io.quadrille.benchmarks.trial;

import io.quadrille.Cursor;
import io.quadrille.benchmarks.data.Films;
import io.quadrille.benchmarks.data.SocialGraph;
import io.quadrille.formats.QuadFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * The data of a run, and the files that are made of it.
 *
 * @param data the directory with the film sample
 * @param file a file of the user's own, for the suite that takes one
 * @param work where the made files and the stores go
 */
public record Inputs(
    Path data, Path file, Path work, int copies, int streamedCopies, long socialQuads) {
  /** Writes the files that a suite reads. */
  public void prepare(Suite suite) throws IOException {
    switch (suite) {
      case ONE_COPY -> writeFilms(0, 1);
      case SPARQL -> writeFilms(0, copies);
      case FILMS -> {
        writeFilms(0, copies);
        writeFilms(copies, grownCopies());
      }
      case SOCIAL ->
          QuadFiles.write(Cursor.of(new SocialGraph(socialQuads).quads().iterator()), social());
      case STREAMED_FEW, STREAMED_MANY, FILE -> {}
    }
  }

  Path films(int from, int to) {
    return work.resolve("films-" + from + "-" + to + ".nq");
  }

  /** A tenth more, in whole copies. */
  Path moreFilms() {
    return films(copies, grownCopies());
  }

  Path social() {
    return work.resolve("social.nq");
  }

  private int grownCopies() {
    return copies + Math.max(1, copies / 10);
  }

  private void writeFilms(int from, int to) throws IOException {
    try (InputStream quads = new Films(data).copies(from, to)) {
      Files.copy(quads, films(from, to), StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
