/** Format 1: the three tables, the hashes that key them, and the typed columns of a node. */
@NullMarked
package io.quadrille.backend.sql.internal.table;

import org.jspecify.annotations.NullMarked;
