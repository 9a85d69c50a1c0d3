/** Reads SPARQL text with RDF4J's parser, and says what is wrong with it and where. */
@NullMarked
package io.quadrille.sparql.internal.syntax;

import org.jspecify.annotations.NullMarked;
