/**
 * What the RDF formats share: blank nodes that belong to a document, a base, and other documents.
 */
@NullMarked
package io.quadrille.formats.internal.document;

import org.jspecify.annotations.NullMarked;
