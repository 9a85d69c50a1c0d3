package io.quadrille.kv.outside;

import io.quadrille.ConfigurationException;
import io.quadrille.Graph;
import java.nio.file.Path;
import java.util.List;

/** An application that opens a store on each engine. No module has its package. */
public final class Opener {
  private Opener() {}

  public static void main(String[] arguments) {
    for (String scheme : List.of("lmdb", "rocksdb")) {
      try (Graph graph = Graph.open(scheme + ":" + Path.of(arguments[0], scheme))) {
        System.out.println("opened " + scheme + " with " + graph.stats());
      } catch (ConfigurationException e) {
        System.out.println(e.getMessage());
      }
    }
  }
}
