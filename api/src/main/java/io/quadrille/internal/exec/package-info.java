/**
 * The executor: operators that pull batches of ids from one another. A batch holds up to 1,024 rows
 * as one {@code long[]} for each variable, and only for the variables that something above needs.
 */
@NullMarked
package io.quadrille.internal.exec;

import org.jspecify.annotations.NullMarked;
