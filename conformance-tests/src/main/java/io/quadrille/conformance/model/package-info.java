/** The smallest backend that passes the kit: only the SPI's mandatory methods, in the heap. */
@NullMarked
package io.quadrille.conformance.model;

import org.jspecify.annotations.NullMarked;
