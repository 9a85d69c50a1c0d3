/**
 * Running statements. {@code Connections} hands out {@code Link}s, each a connection in a
 * transaction; a {@code Watchdog} cancels the statement of a {@code Caller} that has given up.
 */
@NullMarked
package io.quadrille.backend.sql.internal.connection;

import org.jspecify.annotations.NullMarked;
