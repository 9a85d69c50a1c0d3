/**
 * The engine on LMDB.
 *
 * <p>All native memory is owned here. Each object that owns some uses it only under its own
 * monitor, after checking that it is open, and entries are copied to the heap before that monitor
 * is released. So no misuse and no race above this package can reach freed memory.
 */
@NullMarked
package io.quadrille.kv.internal.lmdb;

import org.jspecify.annotations.NullMarked;
