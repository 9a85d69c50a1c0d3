/**
 * Sorted rows of numbers in packed pages: the indexes, the hash table, the reference counts and the
 * statistics are all such tables.
 *
 * <p>The pages of a table tile its key range. Each holds the rows above its low fence and up to its
 * high fence, which is its key in the engine and the next page's low fence. A seek can therefore
 * prove that it found the right page, and a lost page is an error rather than a short answer. No
 * page is empty, and an empty table has no pages.
 */
@NullMarked
package io.quadrille.kv.internal.table;

import org.jspecify.annotations.NullMarked;
