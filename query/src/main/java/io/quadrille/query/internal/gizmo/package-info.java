/**
 * Gizmo, Cayley's query language: JavaScript whose paths are traversals.
 *
 * <p>{@code Scripts} runs each script in the sandbox, with an {@code Evaluation} as its host. A
 * script's vocabulary is in four tables: {@code Functions}, {@code GraphMethods}, {@code Steps} and
 * {@code Finals}. Each entry gets a {@code Call}, which reads the arguments. Values become terms
 * through {@code Terms}; terms become values through {@code TermValues}; and what a script emits
 * leaves through {@code Exporter} and {@code Output}.
 */
@NullMarked
package io.quadrille.query.internal.gizmo;

import org.jspecify.annotations.NullMarked;
