/** What writers have to drop or change, and the words for it. */
@NullMarked
package io.quadrille.formats.internal.loss;

import org.jspecify.annotations.NullMarked;
