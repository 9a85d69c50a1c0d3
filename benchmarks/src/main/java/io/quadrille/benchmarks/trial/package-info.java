/** What is measured, within the JVM of one contender. */
@NullMarked
package io.quadrille.benchmarks.trial;

import org.jspecify.annotations.NullMarked;
