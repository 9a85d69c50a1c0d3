package io.quadrille;

/**
 * Stands for a set of quads, whatever the backend and the order in which they are read. It detects
 * loss and damage; it is no defence against someone who crafts quads to match it.
 *
 * @param quads how many there are, those with the system label included
 * @param hash the sum of their SHA-256 hashes, as 64 hexadecimal digits
 */
public record Digest(long quads, String hash) {}
