/**
 * Text as UTF-8 bytes. {@link io.quadrille.formats.internal.text.Encodings} tells a stream's
 * encoding, a transcoder turns any other into UTF-8, and {@link
 * io.quadrille.formats.internal.text.Lines} hands a parser whole lines and gives errors a place.
 */
@NullMarked
package io.quadrille.formats.internal.text;

import org.jspecify.annotations.NullMarked;
