/** The record driver for MongoDB: a class for each collection, and {@code Calls} beneath them. */
@NullMarked
package io.quadrille.backend.nosql.internal.mongo;

import org.jspecify.annotations.NullMarked;
