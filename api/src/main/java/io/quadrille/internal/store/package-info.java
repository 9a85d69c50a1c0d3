/** Finding a backend, and reading its snapshots as an application is to see them. */
@NullMarked
package io.quadrille.internal.store;

import org.jspecify.annotations.NullMarked;
