/**
 * The Sail's connections. A {@code Connection} reads through a {@code Lease} on one state, which
 * its {@code Results} hold until they close, and writes through the {@code Work} of a transaction.
 */
@NullMarked
package io.quadrille.sparql.internal.sail;

import org.jspecify.annotations.NullMarked;
