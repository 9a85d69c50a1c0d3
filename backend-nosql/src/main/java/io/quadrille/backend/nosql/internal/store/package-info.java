/** A store on any record driver: opening it, its settings, and checking it. */
@NullMarked
package io.quadrille.backend.nosql.internal.store;

import org.jspecify.annotations.NullMarked;
