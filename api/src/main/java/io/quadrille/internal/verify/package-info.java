/**
 * Checks that the ways of reading a snapshot agree, on any backend.
 *
 * <p>One full scan is the yardstick. It is sorted outside the heap into what each term should find
 * at each position, as a count and a sum of fingerprints. Batched look-ups of every term, the list
 * of nodes and the totals are then held against that.
 */
@NullMarked
package io.quadrille.internal.verify;

import org.jspecify.annotations.NullMarked;
