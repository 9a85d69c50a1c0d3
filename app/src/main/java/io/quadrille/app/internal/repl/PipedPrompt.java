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

/** Reads entries from a file or another program, each as soon as its end is known. No prompt. */
final class PipedPrompt implements Prompt {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private final Repl repl;
  private final InputStream in;
  private final boolean isTyped;
  private @Nullable BufferedReader lines;
  private @Nullable String readAhead;

  PipedPrompt(Repl repl, Console console) {
    this.repl = repl;
    this.in = new BufferedInputStream(console.in());
    this.isTyped = console.isTerminal(Console.Stream.IN);
  }

  @Override
  public Optional<String> read() {
    try {
      String first = nextLine();
      if (first == null) {
        return Optional.empty();
      }
      String line = withoutMark(first);
      boolean isScript = !isTyped && repl.language().name().equals("sparql");
      return Optional.of(isScript && Repl.isQuery(line) ? sparqlFrom(line) : wholeFrom(line));
    } catch (CharacterCodingException e) {
      throw new InvalidDataException("Standard input is neither UTF-8 nor UTF-16", e);
    } catch (IOException e) {
      throw new StorageException("Cannot read standard input: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {}

  private String wholeFrom(String first) throws IOException {
    StringBuilder entry = new StringBuilder(first);
    String line;
    while (repl.isUnfinished(entry.toString()) && (line = nextLine()) != null) {
      entry.append('\n').append(line);
    }
    return entry.toString();
  }

  private String sparqlFrom(String first) throws IOException {
    SparqlEntry entry = new SparqlEntry();
    String line = first;
    do {
      entry.add(line);
      line = nextLine();
    } while (line != null && !endsBefore(withoutMark(line), entry));
    readAhead = line;
    return entry.text();
  }

  private static boolean endsBefore(String line, SparqlEntry entry) {
    return entry.endsBefore(line) || (!entry.isOpen() && Repl.isCommand(line));
  }

  private @Nullable String nextLine() throws IOException {
    if (lines == null) {
      lines = decode(in);
    }
    String line = readAhead == null ? lines.readLine() : readAhead;
    readAhead = null;
    return line;
  }

  /** Where files were joined, one may stand before any entry. */
  private static String withoutMark(String line) {
    return line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line;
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
