/**
 * From writes to entries. Those that wait together become one {@code Group}; a {@code Draft} nets
 * the small ones, and {@code Moves} turns the quads that really change into new records.
 */
@NullMarked
package io.quadrille.backend.nosql.internal.write;

import org.jspecify.annotations.NullMarked;
