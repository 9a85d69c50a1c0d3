/** Where tests get their stores, also when all that the kit has is one URL. */
@NullMarked
package io.quadrille.conformance.internal.stores;

import org.jspecify.annotations.NullMarked;
