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
import org.jspecify.annotations.Nullable;

/** Reads entries from a file or another program, each as soon as it is whole. Shows no prompt. */
final class PipedPrompt implements Prompt {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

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
      String entry = lines.readLine();
      String more;
      while (entry != null && repl.isUnfinished(entry) && (more = lines.readLine()) != null) {
        entry += "\n" + more;
      }
      return Optional.ofNullable(entry)
          .map(text -> text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text);
    } catch (CharacterCodingException e) {
      throw new InvalidDataException("Standard input is neither UTF-8 nor UTF-16", e);
    } catch (IOException e) {
      throw new StorageException("Cannot read standard input: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {}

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
