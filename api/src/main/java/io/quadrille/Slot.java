package io.quadrille;

/** What one position of a {@link QuadPattern} asks for. */
public sealed interface Slot permits Term, Variable, Wildcard {}
