package io.quadrille.examples;

import static io.quadrille.Term.iri;

import io.quadrille.Graph;
import io.quadrille.LoadResult;
import io.quadrille.Term;
import io.quadrille.Traversal;
import io.quadrille.formats.QuadFiles;
import java.nio.file.Path;

/**
 * Loads a file into a store on disk, then opens the store again and queries it. Needs {@code
 * quadrille-backend-kv} and {@code quadrille-formats}.
 */
public final class PersistentStore {
  private PersistentStore() {}

  public static void main(String[] args) {
    if (args.length != 2) {
      throw new IllegalArgumentException("Give a directory and a file, such as data/social.nq");
    }
    String url = "lmdb:" + args[0];

    // Opening creates the store if it is missing. A load adds the whole file, or nothing.
    try (Graph graph = Graph.open(url)) {
      LoadResult loaded = graph.load(QuadFiles.read(Path.of(args[1])));
      System.out.println("Read " + loaded.read() + " quads, " + loaded.added() + " of them new");
    }

    try (Graph graph = Graph.open(url)) {
      Traversal followed = graph.v(iri("ann")).out(iri("follows"));
      Traversal suggested = followed.out(iri("follows")).except(followed).unique();
      for (Term name : suggested.out(iri("name")).order().toList()) {
        System.out.println("Ann might like to follow " + name.text());
      }
    }
  }
}
