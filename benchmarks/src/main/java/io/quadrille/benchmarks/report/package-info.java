/** Tables and a chart, from the figures of all trials. */
@NullMarked
package io.quadrille.benchmarks.report;

import org.jspecify.annotations.NullMarked;
