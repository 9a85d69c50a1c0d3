package io.quadrille.query.internal.tree;

import java.util.List;

/** The nodes that meet some conditions, each as an object. Its fields are set in this order. */
public record Selection(List<Condition> conditions, Cut cut, List<Field> fields) {}
