/**
 * What the languages agree on about numbers, booleans and times: which stored terms a value finds
 * ({@code Spellings}), and how a number is written ({@code Doubles}).
 */
@NullMarked
package io.quadrille.query.internal.value;

import org.jspecify.annotations.NullMarked;
