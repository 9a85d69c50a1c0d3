/**
 * Cayley's dialect of GraphQL, which has no schema and whose names are IRIs.
 *
 * <p>{@code Parser} reads the text, through {@code Scanner}, into a tree of {@code WrittenField}s.
 * {@code Compiler} gives them their meaning as selections, and {@code Shapes} says how the answer
 * looks.
 */
@NullMarked
package io.quadrille.query.internal.graphql;

import org.jspecify.annotations.NullMarked;
