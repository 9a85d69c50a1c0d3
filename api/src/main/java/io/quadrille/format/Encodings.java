package io.quadrille.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/** Tells the Unicode encodings apart. It never guesses at a code page. */
final class Encodings {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  // UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  private Encodings() {}

  static Charset detect(byte[] head, Optional<Charset> declared) {
    String start = new String(head, 0, Math.min(head.length, ReadOptions.HEAD_BYTES), ISO_8859_1);
    for (Charset encoding : MARKED) {
      if (start.startsWith(new String(BYTE_ORDER_MARK.getBytes(encoding), ISO_8859_1))) {
        return encoding;
      }
    }
    // Plain "UTF-16" leaves the byte order open.
    return declared
        .filter(encoding -> !encoding.equals(UTF_16))
        .or(() -> unmarkedUtf16(start))
        .orElse(declared.orElse(UTF_8));
  }

  /** UTF-16 shows in zero bytes: beside its first two characters, or else its first space. */
  private static Optional<Charset> unmarkedUtf16(String start) {
    if (start.matches("(?s)([^\\x00]\\x00){2}.*|([^ ]{2})* \\x00.*")) {
      return Optional.of(UTF_16LE);
    }
    if (start.matches("(?s)(\\x00[^\\x00]){2}.*|([^ ]{2})*\\x00 .*")) {
      return Optional.of(UTF_16BE);
    }
    return Optional.empty();
  }
}
