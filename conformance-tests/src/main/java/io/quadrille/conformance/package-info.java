/**
 * The conformance kit. A backend extends {@link io.quadrille.conformance.BackendConformance}, which
 * nests one suite for each concern of the contract.
 */
@NullMarked
package io.quadrille.conformance;

import org.jspecify.annotations.NullMarked;
