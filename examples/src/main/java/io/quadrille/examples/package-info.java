/**
 * Small programs to copy. Start with {@link io.quadrille.examples.HelloWorld}, keep data with
 * {@link io.quadrille.examples.PersistentStore}, and change it safely with {@link
 * io.quadrille.examples.Transactions}.
 */
@NullMarked
package io.quadrille.examples;

import org.jspecify.annotations.NullMarked;
