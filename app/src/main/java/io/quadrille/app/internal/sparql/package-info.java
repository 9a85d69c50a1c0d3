/** The formats in which the SPARQL endpoint answers. */
@NullMarked
package io.quadrille.app.internal.sparql;

import org.jspecify.annotations.NullMarked;
