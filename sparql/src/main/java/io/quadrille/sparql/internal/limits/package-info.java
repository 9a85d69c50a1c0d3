/**
 * Keeps a query within its time and memory. {@code LimitedStrategy} looks at an {@code Allowance}
 * for each row and each expression, and charges it for whatever RDF4J holds.
 */
@NullMarked
package io.quadrille.sparql.internal.limits;

import org.jspecify.annotations.NullMarked;
