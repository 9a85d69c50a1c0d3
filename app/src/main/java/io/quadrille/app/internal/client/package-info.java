/** Requests to a running server, and downloads. An answer that was cut off is always a failure. */
@NullMarked
package io.quadrille.app.internal.client;

import org.jspecify.annotations.NullMarked;
