/**
 * Quadrille beside Jena and RDF4J. {@link io.quadrille.benchmarks.Main} writes the {@code data},
 * starts one JVM for each {@code trial} of a {@code store}, and makes the {@code report}.
 */
@NullMarked
package io.quadrille.benchmarks;

import org.jspecify.annotations.NullMarked;
