/**
 * MQL, in which a query is a JSON template of its answer.
 *
 * <p>{@code Parser} reads the text into a {@code Template}, {@code Compiler} gives that its meaning
 * as a selection, and {@code Strings} says how terms look in the answer.
 */
@NullMarked
package io.quadrille.query.internal.mql;

import org.jspecify.annotations.NullMarked;
