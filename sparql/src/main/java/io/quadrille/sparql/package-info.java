/**
 * SPARQL and RDF4J on any graph. {@link io.quadrille.sparql.QuadrilleSail} stands in for RDF4J's
 * own stores, and {@link io.quadrille.sparql.RdfTerms} says how terms appear in it.
 */
@NullMarked
package io.quadrille.sparql;

import org.jspecify.annotations.NullMarked;
