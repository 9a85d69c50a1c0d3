package io.quadrille.formats.internal.pquads;

/** The constants of the format, and of the protocol buffer encoding beneath it. */
final class Wire {
  static final String MAGIC = "\0pq\0";
  static final int VERSION = 1;

  // A field's key is its number, shifted by three bits, and one of these types.
  static final int VARINT = 0;
  static final int FIXED_64 = 1;
  static final int DELIMITED = 2;
  static final int FIXED_32 = 5;

  static final int HEADER_NOT_STRICT = 2;

  // The fields of a Value, of which one is set.
  static final int RAW = 1;
  static final int PLAIN = 2;
  static final int IRI = 3;
  static final int BLANK_NODE = 4;
  static final int TYPED = 5;
  static final int LANGUAGE = 6;
  static final int INTEGER = 7;
  static final int DOUBLE = 8;
  static final int BOOLEAN = 9;
  static final int TIME = 10;

  // The fields of a Ref, which a strict file has in place of every Value but the object.
  static final int REF_BLANK_NODE = 2;
  static final int REF_IRI = 3;

  private Wire() {}
}
