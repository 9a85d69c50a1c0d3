/**
 * Answers queries that ask for a tree of objects, as GraphQL and MQL do.
 *
 * <p>A language reads its {@code QueryText} into a {@code Selection}: the {@code Condition}s that a
 * node must meet, and the {@code Field}s of its object. {@code Search} finds the nodes, starting
 * from the narrowest condition ({@code Starts}). {@code Assembler} builds their objects a level at
 * a time, with one traversal for each field and batch of parents ({@code Neighbours}).
 *
 * <p>No traversal joins two fields, so values never multiply. All of them go through one {@code
 * Reader}, which keeps them to one snapshot and one {@code Allowance} of time and memory.
 */
@NullMarked
package io.quadrille.query.internal.tree;

import org.jspecify.annotations.NullMarked;
