package io.quadrille.benchmarks.trial;

import io.quadrille.benchmarks.store.Contender;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;

/** A set of data, and what is measured on it. */
public enum Suite {
  FILMS,
  ONE_COPY,
  SOCIAL,
  STREAMED_FEW,
  STREAMED_MANY,
  FILE,
  SPARQL;

  private static final Set<Contender> SAILS =
      EnumSet.of(Contender.LMDB, Contender.RDF4J_LMDB, Contender.MEMORY, Contender.RDF4J_MEMORY);

  public boolean includes(Contender contender) {
    return switch (this) {
      case FILMS, SOCIAL, FILE -> true;
      case ONE_COPY -> contender.isOurs();
      case SPARQL -> SAILS.contains(contender);
      case STREAMED_FEW, STREAMED_MANY -> contender == Contender.LMDB;
    };
  }

  public boolean needsFilms() {
    return this != SOCIAL && this != FILE;
  }

  /** The heap, as the JVM's options spell it. Only our stores on disk are held to a small one. */
  String heap(Contender contender) {
    if (this == STREAMED_FEW || this == STREAMED_MANY) {
      return "2g";
    }
    return contender.isOurs() && contender.isOnDisk() ? "1g" : "4g";
  }

  void run(Bench bench, Inputs inputs) throws IOException {
    switch (this) {
      case FILMS -> new FilmSuite(bench, inputs, inputs.copies()).run();
      case ONE_COPY -> new FilmSuite(bench, inputs, 1).runShort();
      case STREAMED_FEW -> new FilmSuite(bench, inputs, inputs.copies()).runStreamed();
      case STREAMED_MANY -> new FilmSuite(bench, inputs, inputs.streamedCopies()).runStreamed();
      case SOCIAL -> SocialSuite.run(bench, inputs);
      case SPARQL -> new FilmSuite(bench, inputs, inputs.copies()).runSparql();
      case FILE -> FileSuite.run(bench, inputs.file());
    }
  }
}
