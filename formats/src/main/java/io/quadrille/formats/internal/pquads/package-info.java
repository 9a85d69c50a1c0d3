/**
 * Cayley's binary format: a magic number, then protocol buffer messages that each have a length.
 */
@NullMarked
package io.quadrille.formats.internal.pquads;

import org.jspecify.annotations.NullMarked;
