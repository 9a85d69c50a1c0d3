/**
 * Quadrille as an application sees it.
 *
 * <p>Open a {@link io.quadrille.Graph} by URL. It holds {@link io.quadrille.Quad}s made of {@link
 * io.quadrille.Term}s. Change it with a {@link io.quadrille.Transaction} or an {@link
 * io.quadrille.Update}; read it with a {@link io.quadrille.Traversal} or a {@link
 * io.quadrille.Match}. What can fail at run time throws a {@link io.quadrille.QuadrilleException}.
 */
@NullMarked
package io.quadrille;

import org.jspecify.annotations.NullMarked;
