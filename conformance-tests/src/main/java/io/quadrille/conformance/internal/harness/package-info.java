/** What drives and watches a store under test: fixtures, checks, threads and other processes. */
@NullMarked
package io.quadrille.conformance.internal.harness;

import org.jspecify.annotations.NullMarked;
