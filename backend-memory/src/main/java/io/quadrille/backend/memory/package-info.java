/**
 * The backend for the URL {@code memory:}.
 *
 * <p>A store is one reference to an immutable {@code State}: a term dictionary, a forest of ids for
 * each index order, and statistics. A snapshot holds a state, and {@code MemoryReader} answers the
 * engine from it. A write builds the next state in a {@code Draft}, which shares every node that it
 * does not change, and then swaps the reference. Whatever no state reaches is garbage.
 */
@NullMarked
package io.quadrille.backend.memory;

import org.jspecify.annotations.NullMarked;
