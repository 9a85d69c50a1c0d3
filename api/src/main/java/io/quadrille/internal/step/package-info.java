/** Traversals and joins as the user wrote them: plain immutable data, with no meaning attached. */
@NullMarked
package io.quadrille.internal.step;

import org.jspecify.annotations.NullMarked;
