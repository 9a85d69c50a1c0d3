/**
 * JSON-LD. Titanium expands a document, and the expanded form is turned into quads here, since its
 * own conversion renames blank nodes and drops relative IRIs.
 */
@NullMarked
package io.quadrille.formats.internal.jsonld;

import org.jspecify.annotations.NullMarked;
