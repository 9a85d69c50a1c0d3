package io.quadrille;

/**
 * What a copy or a merge did and proved.
 *
 * @param version the source's version that was copied
 * @param source the digest of that version
 * @param target the digest of all that the target then held, as read back from it. After a copy it
 *     equals the source's
 * @param added the quads that were new to the target
 */
public record CopyResult(long version, Digest source, Digest target, long added) {}
