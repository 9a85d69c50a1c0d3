package io.quadrille.formats.internal.text;

/** A line and a column, both counted from 1. */
public record Place(long line, long column) {}
