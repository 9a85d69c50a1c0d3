/** What a command has of its process, and how it words things for someone at a shell. */
@NullMarked
package io.quadrille.app.internal.console;

import org.jspecify.annotations.NullMarked;
