/** Runs parsed queries and updates, and is the query language named {@code sparql}. */
@NullMarked
package io.quadrille.sparql.internal.language;

import org.jspecify.annotations.NullMarked;
