/**
 * Runs untrusted JavaScript on Rhino, and knows nothing of graphs.
 *
 * <p>{@link io.quadrille.query.internal.sandbox.Sandbox} is the door. A script sees only the {@code
 * Library}: the standard built-ins, each behind a guard, and what its host adds. The library is
 * sealed and shared, and each script has its own {@code Globals} in front of it.
 *
 * <p>The {@code Watchdog} ends a script that is out of time or memory by throwing a {@code Halt},
 * which no script can catch. It gets its turn from the interpreter ({@code SandboxContext}), from
 * the built-ins ({@code Guards}), and from the operators that the {@code Rewriter} has marked.
 */
@NullMarked
package io.quadrille.query.internal.sandbox;

import org.jspecify.annotations.NullMarked;
