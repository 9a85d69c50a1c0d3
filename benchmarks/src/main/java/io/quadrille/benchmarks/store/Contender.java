package io.quadrille.benchmarks.store;

import java.nio.file.Path;

/** The stores that are measured. */
public enum Contender {
  LMDB("Quadrille LMDB"),
  ROCKSDB("Quadrille RocksDB"),
  JENA_TDB2("Jena TDB2"),
  RDF4J_LMDB("RDF4J LMDB"),
  MEMORY("Quadrille memory"),
  JENA_MEMORY("Jena memory"),
  RDF4J_MEMORY("RDF4J memory");

  private final String title;

  Contender(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public boolean isOurs() {
    return this == LMDB || this == ROCKSDB || this == MEMORY;
  }

  public boolean isOnDisk() {
    return this != MEMORY && this != JENA_MEMORY && this != RDF4J_MEMORY;
  }

  /** As {@link #open}, but one of ours is asked just as RDF4J's own stores are. */
  public Store openAsSail(Path directory) {
    Store store = open(directory);
    return store instanceof QuadrilleStore ours ? Rdf4jStore.over(ours) : store;
  }

  /** Opens the store in a directory, which one in memory leaves alone. */
  public Store open(Path directory) {
    return switch (this) {
      case LMDB -> new QuadrilleStore("lmdb:" + directory);
      case ROCKSDB -> new QuadrilleStore("rocksdb:" + directory);
      case MEMORY -> new QuadrilleStore("memory:");
      case JENA_TDB2 -> JenaStore.onDisk(directory);
      case JENA_MEMORY -> JenaStore.inMemory();
      case RDF4J_LMDB -> Rdf4jStore.onDisk(directory);
      case RDF4J_MEMORY -> Rdf4jStore.inMemory();
    };
  }
}
