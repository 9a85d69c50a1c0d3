package io.quadrille;

import java.util.Optional;

/**
 * What a load did.
 *
 * @param read the quads in the source, repeats included
 * @param added those that were new to the store
 * @param version the store's version afterwards
 * @param sharedBlankNode a blank node of the source that the store had before, if there is one. The
 *     two are now one node, which is wrong if the source is unrelated data
 */
public record LoadResult(
    long read, long added, long version, Optional<BlankNode> sharedBlankNode) {}
