/**
 * Writing, once for every backend: an ordered transaction becomes a net change set, an update's
 * reads are checked at its commit, and a load's quads are checked as they pass.
 */
@NullMarked
package io.quadrille.internal.write;

import org.jspecify.annotations.NullMarked;
