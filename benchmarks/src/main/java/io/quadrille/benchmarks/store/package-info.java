/** Each contender behind one interface, set up as well as we know how. */
@NullMarked
package io.quadrille.benchmarks.store;

import org.jspecify.annotations.NullMarked;
