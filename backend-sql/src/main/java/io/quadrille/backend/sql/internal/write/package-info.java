/**
 * Commits. Transactions and loads alike are first sorted into {@code HashedChanges}, and then
 * merged into the tables in the writer's turn.
 */
@NullMarked
package io.quadrille.backend.sql.internal.write;

import org.jspecify.annotations.NullMarked;
