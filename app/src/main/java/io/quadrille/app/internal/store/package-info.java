/** From options to an open store, with the names and addresses that Cayley takes. */
@NullMarked
package io.quadrille.app.internal.store;

import org.jspecify.annotations.NullMarked;
