/**
 * What the languages agree on about numbers, booleans and times: which stored terms a value finds
 * ({@code Spellings}), and which terms are shown as values ({@code NativeValues}).
 */
@NullMarked
package io.quadrille.query.internal.value;

import org.jspecify.annotations.NullMarked;
