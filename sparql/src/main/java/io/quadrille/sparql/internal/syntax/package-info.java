/**
 * Reads SPARQL text, and says what is wrong with it and where. {@code Parser} is the way in.
 *
 * <p>The lexer and the grammar are RDF4J's. Between them, {@code Reader} splits an update into its
 * operations, {@code Prologue} makes each IRI absolute, and {@code Transcript} keeps the place of
 * each token. {@code Repairs} rewrites the parts of the syntax tree that RDF4J would misread. Only
 * a {@code DataBlock} is parsed here, so that it can be of any size.
 */
@NullMarked
package io.quadrille.sparql.internal.syntax;

import org.jspecify.annotations.NullMarked;
