/** SERVICE and LOAD: what a query reads from other servers, if its options allow that. */
@NullMarked
package io.quadrille.sparql.internal.remote;

import org.jspecify.annotations.NullMarked;
