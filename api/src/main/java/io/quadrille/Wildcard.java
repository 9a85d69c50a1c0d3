package io.quadrille;

/** The slots of a pattern that name neither a term nor a variable. */
public enum Wildcard implements Slot {
  /** Any term; as a label, also none. */
  ANY,
  /** Only quads without a label. Valid as a label alone. */
  NO_LABEL
}
