/**
 * Text as UTF-8 bytes. A transcoder turns any other encoding into UTF-8, and {@link
 * io.quadrille.formats.internal.text.Lines} hands a parser whole lines and gives errors a place.
 * {@link io.quadrille.formats.internal.text.TextInput} does the like for a library that reads
 * chars.
 */
@NullMarked
package io.quadrille.formats.internal.text;

import org.jspecify.annotations.NullMarked;
