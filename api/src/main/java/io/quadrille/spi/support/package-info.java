/** Parts that more than one backend needs: term encoding, cursors, spilling, sorting, retries. */
@NullMarked
package io.quadrille.spi.support;

import org.jspecify.annotations.NullMarked;
