/** What lets one write outgrow the heap: temporary files beside the store, and a sort on them. */
@NullMarked
package io.quadrille.kv.internal.spill;

import org.jspecify.annotations.NullMarked;
