/**
 * Reads the pages of a 64-bit LMDB 0.9 file, trusting nothing in them.
 *
 * <p>LMDB follows its offsets and page numbers unchecked, so one flipped bit can kill the process.
 * All reading of committed data is therefore done here, through buffers of one page each, and LMDB
 * is left to write and to keep the pages of open snapshots from being reused.
 */
@NullMarked
package io.quadrille.kv.internal.datafile;

import org.jspecify.annotations.NullMarked;
