/** The rules of a term's text: valid Unicode, language tags, and the N-Quads form. */
@NullMarked
package io.quadrille.internal.text;

import org.jspecify.annotations.NullMarked;
