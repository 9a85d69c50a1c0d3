package io.quadrille.app.internal.repl;

import io.quadrille.InvalidDataException;
import io.quadrille.StorageException;
import io.quadrille.app.internal.console.Console;
import io.quadrille.format.ReadOptions;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads entries from a file or another program, each as soon as it is whole. Shows no prompt. */
final class PipedPrompt implements Prompt {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final int LONG_ENTRY_CHARS = 4 << 10;

  /** A line of data that closes no bracket, and ends in a separator. */
  private static final Pattern GOES_ON = Pattern.compile("[^)\\]}]*([.,]| ;)\\s*");

  private final Repl repl;
  private final InputStream in;
  private @Nullable BufferedReader lines;

  PipedPrompt(Repl repl, Console console) {
    this.repl = repl;
    this.in = new BufferedInputStream(console.in());
  }

  @Override
  public Optional<String> read() {
    try {
      if (lines == null) {
        lines = decode(in);
      }
      return Optional.ofNullable(entryFrom(lines))
          .map(text -> text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text);
    } catch (CharacterCodingException e) {
      throw new InvalidDataException("Standard input is neither UTF-8 nor UTF-16", e);
    } catch (IOException e) {
      throw new StorageException("Cannot read standard input: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {}

  private @Nullable String entryFrom(BufferedReader input) throws IOException {
    String line = input.readLine();
    if (line == null) {
      return null;
    }
    StringBuilder entry = new StringBuilder(line);
    while (goesOn(entry, line) && (line = input.readLine()) != null) {
      entry.append('\n').append(line);
    }
    return entry.toString();
  }

  /**
   * To ask the language means to parse the entry, which is too slow for each line of a long one.
   */
  private boolean goesOn(StringBuilder entry, String lastLine) {
    return (entry.length() - lastLine.length() > LONG_ENTRY_CHARS
            && GOES_ON.matcher(lastLine).matches())
        || repl.isUnfinished(entry.toString());
  }

  /** Judges by what has arrived, since the writer may be waiting for an answer. */
  private static BufferedReader decode(InputStream in) throws IOException {
    byte[] head = new byte[ReadOptions.HEAD_BYTES];
    in.mark(head.length);
    int length = Math.max(0, in.read(head));
    in.reset();
    Charset encoding = ReadOptions.DEFAULT.encodingOf(Arrays.copyOf(head, length));
    return new BufferedReader(new InputStreamReader(in, encoding.newDecoder()));
  }
}
