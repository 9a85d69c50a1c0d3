/**
 * The command line. {@code Main} ties {@code Cli} to the process, and each command is a class of
 * this package; what they share is under {@code internal}. All that they take from the process or
 * print goes through a {@code Console}, so tests run them in-process.
 */
@NullMarked
package io.quadrille.app;

import org.jspecify.annotations.NullMarked;
