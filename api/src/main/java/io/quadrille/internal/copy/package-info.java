/** Digests of quads, and copying between graphs with a proof by digest. */
@NullMarked
package io.quadrille.internal.copy;

import org.jspecify.annotations.NullMarked;
