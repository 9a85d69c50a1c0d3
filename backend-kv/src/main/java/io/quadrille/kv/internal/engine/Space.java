package io.quadrille.kv.internal.engine;

import io.quadrille.StorageException;
import java.util.List;
import java.util.Locale;

/** The key spaces of a store. Names and codes are part of the stored format. */
public enum Space {
  META(0),
  TERMS(1),
  LONG_TERMS(2),
  HASHES(3),
  REFERENCES(4),
  PREDICATES(5),
  SPO(6),
  POS(7),
  OSP(8),
  LPOS(9);

  public static final List<Space> ALL = List.of(values());

  private final int code;

  Space(int code) {
    this.code = code;
  }

  /** A number below the count of spaces. */
  public int code() {
    return code;
  }

  public String storedName() {
    return "quadrille." + name().toLowerCase(Locale.ROOT);
  }

  /** The failure to throw when this space does not hold what it must. */
  public StorageException damaged(String problem) {
    return new StorageException("The store is damaged: in " + storedName() + ", " + problem);
  }
}
