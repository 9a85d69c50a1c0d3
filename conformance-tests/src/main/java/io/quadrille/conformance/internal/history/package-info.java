/** Random histories of writes and reads, in sequence or racing, and what the model says of them. */
@NullMarked
package io.quadrille.conformance.internal.history;

import org.jspecify.annotations.NullMarked;
