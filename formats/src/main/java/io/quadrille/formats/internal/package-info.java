/** The table of formats. Each family of formats has a package of its own below this one. */
@NullMarked
package io.quadrille.formats.internal;

import org.jspecify.annotations.NullMarked;
