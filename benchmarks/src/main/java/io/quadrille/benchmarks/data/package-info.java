/** The quads that are loaded, and the questions that are asked of them. */
@NullMarked
package io.quadrille.benchmarks.data;

import org.jspecify.annotations.NullMarked;
