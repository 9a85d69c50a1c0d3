/**
 * Gizmo, Cayley's query language: JavaScript whose paths are traversals.
 *
 * <p>{@code Gizmo} runs each script in the sandbox, with a {@code Session} as its host. A script's
 * vocabulary is in four tables: {@code Functions}, {@code GraphMethods}, {@code Steps} and {@code
 * Finals}. Each entry gets a {@code Call}, which reads the arguments. Values become terms through
 * {@code Terms} and {@code Spellings}; terms become values through {@code TermValues}; and what a
 * script emits leaves through {@code Exporter} and {@code Output}.
 */
@NullMarked
package io.quadrille.query.internal.gizmo;

import org.jspecify.annotations.NullMarked;
