/**
 * Changes laid over a state that stays as it is. Both engines collect an update this way, to commit
 * it with one write.
 */
@NullMarked
package io.quadrille.kv.internal.layer;

import org.jspecify.annotations.NullMarked;
