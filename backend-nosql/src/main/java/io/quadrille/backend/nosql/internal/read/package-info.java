/** The SPI's two levels of reading, over a state that speaks in hashes. */
@NullMarked
package io.quadrille.backend.nosql.internal.read;

import org.jspecify.annotations.NullMarked;
