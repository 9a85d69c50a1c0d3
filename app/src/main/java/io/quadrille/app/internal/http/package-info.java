/**
 * The HTTP server. {@link io.quadrille.app.internal.http.Server} listens, {@code Routes} is the
 * table of what it serves, and {@code Dispatcher} takes each request past {@code Access} to its
 * endpoint and turns a failure into a reply.
 *
 * <p>An endpoint first takes in the whole body, and only then waits for a turn in a {@code Lane},
 * so that a slow sender holds up nobody.
 */
@NullMarked
package io.quadrille.app.internal.http;

import org.jspecify.annotations.NullMarked;
