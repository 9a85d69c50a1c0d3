/**
 * Queries given as text. {@link io.quadrille.language.QueryLanguage#named} finds a language, which
 * runs a text within some {@link io.quadrille.language.QueryOptions}, hands over its results one at
 * a time, and ends with an {@link io.quadrille.language.Outcome}. A {@link
 * io.quadrille.language.QuerySession} runs texts that build on each other.
 */
@NullMarked
package io.quadrille.language;

import org.jspecify.annotations.NullMarked;
