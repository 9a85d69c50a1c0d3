package io.quadrille.query.internal.mql;

import io.quadrille.Term;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value of the query. With neither terms nor members it is null, and only asks.
 *
 * @param place its index in the text
 * @param listed whether it stands in a list, and so asks for all matches
 * @param terms the spellings of a string, a number or a boolean, the standard one first
 * @param members those of an object
 */
record Template(
    int place, boolean listed, List<Term> terms, @Nullable Map<String, Template> members) {}
