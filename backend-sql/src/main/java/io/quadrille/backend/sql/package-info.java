/**
 * A store in SQLite, PostgreSQL or MySQL. {@link io.quadrille.backend.sql.SqlBackend} opens one by
 * URL or on an application's data source.
 *
 * <p>Under {@code internal}, {@code table} is the stored format, {@code dialect} what differs
 * between the databases, {@code connection} runs statements, and {@code read} and {@code write} are
 * the SPI.
 */
@NullMarked
package io.quadrille.backend.sql;

import org.jspecify.annotations.NullMarked;
