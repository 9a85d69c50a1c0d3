/**
 * What differs between the databases, and the rendering of statements. Only a dialect names its
 * driver's classes, so a driver that is not used need not be installed.
 */
@NullMarked
package io.quadrille.backend.sql.internal.dialect;

import org.jspecify.annotations.NullMarked;
