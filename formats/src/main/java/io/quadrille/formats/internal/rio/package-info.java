/**
 * Turtle, TriG and RDF/XML, through RDF4J Rio. Rio trusts its input, and takes only absolute IRIs,
 * so these classes put bounds around it and give it values of their own.
 */
@NullMarked
package io.quadrille.formats.internal.rio;

import org.jspecify.annotations.NullMarked;
