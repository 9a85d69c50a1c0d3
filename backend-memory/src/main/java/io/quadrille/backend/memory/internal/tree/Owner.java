package io.quadrille.backend.memory.internal.tree;

/**
 * The mark of one write. A write changes the nodes that bear its mark in place, and copies any
 * other node first. An owner is never used again once its nodes are published, which freezes them.
 */
public final class Owner {
  public Owner() {}
}
