/** Settings from outside a command: configuration files, the token, and the global flags. */
@NullMarked
package io.quadrille.app.internal.config;

import org.jspecify.annotations.NullMarked;
