/**
 * A store's directory, on either engine: what may be in it, who has it, and how a store is made.
 */
@NullMarked
package io.quadrille.kv.internal.directory;

import org.jspecify.annotations.NullMarked;
