/** The quad files that a command reads and writes, and the options that name them. */
@NullMarked
package io.quadrille.app.internal.files;

import org.jspecify.annotations.NullMarked;
