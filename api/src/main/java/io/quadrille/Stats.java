package io.quadrille;

/**
 * The exact size of one state of a store.
 *
 * @param nodes the distinct terms in use, in any of the four positions
 * @param version 0 for a new store, and higher after each commit that changes something
 */
public record Stats(long quads, long nodes, long version) {}
