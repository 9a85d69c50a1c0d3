/** The prompt. {@code Repl} runs what a {@code Prompt} reads, from a terminal or from a pipe. */
@NullMarked
package io.quadrille.app.internal.repl;

import org.jspecify.annotations.NullMarked;
