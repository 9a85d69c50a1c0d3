/** JSON as the command line and the server write it. */
@NullMarked
package io.quadrille.app.internal.json;

import org.jspecify.annotations.NullMarked;
