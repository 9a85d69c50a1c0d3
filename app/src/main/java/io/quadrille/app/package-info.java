/**
 * The command line. {@code Main} ties {@code Cli} to the process; each command is a class, and they
 * share {@code StoreOptions} and {@code InputOptions}. All that they read or print goes through a
 * {@code Console}, so tests run them in-process.
 */
@NullMarked
package io.quadrille.app;

import org.jspecify.annotations.NullMarked;
