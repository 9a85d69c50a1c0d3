package io.quadrille.formats;

import io.quadrille.AbortedException;
import io.quadrille.ConfigurationException;
import io.quadrille.Cursor;
import io.quadrille.InvalidDataException;
import io.quadrille.Quad;
import io.quadrille.StorageException;
import io.quadrille.SyntaxException;
import io.quadrille.format.QuadFormat;
import io.quadrille.format.QuadSink;
import io.quadrille.format.ReadOptions;
import io.quadrille.spi.QuadSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads and writes files and streams of quads.
 *
 * <pre>{@code
 * graph.load(QuadFiles.read(Path.of("films.nq.gz")));
 * QuadFiles.write(graph.export().cursor(), Path.of("backup.nq.gz"));
 * }</pre>
 *
 * <p>Unless a format is given, the name's extension decides, and an unknown one means N-Quads. A
 * source reads as it is asked to: it throws {@link SyntaxException} at bad input, and {@link
 * StorageException} if the bytes cannot be had.
 */
public final class QuadFiles {
  private static final System.Logger LOG = System.getLogger(QuadFiles.class.getName());

  private QuadFiles() {}

  /**
   * The format that a file's name stands for.
   *
   * @throws ConfigurationException if the extension is that of a format that is not supported
   */
  public static QuadFormat formatOf(String fileName) {
    return FileNames.format(fileName);
  }

  /** As {@link #read(Path, ReadOptions)}, with the default options. */
  public static QuadSource read(Path file) {
    return read(file, ReadOptions.DEFAULT);
  }

  /**
   * The quads of a file, which may be compressed. It is opened when the first quad is needed.
   *
   * @throws StorageException at once, if the file is missing or may not be read
   * @throws ConfigurationException if its format cannot be read
   */
  public static QuadSource read(Path file, ReadOptions options) {
    String name = file.toString();
    try {
      file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
    } catch (IOException e) {
      throw FileFailures.reading(name, e);
    }
    if (Files.isDirectory(file)) {
      throw new StorageException("Cannot read " + name + ": it is a directory");
    }
    return new FileSource(StoredBytes.of(file, options.progress()), parser(name, options), options);
  }

  /**
   * The quads of a stream, which may be compressed. Closing the source closes the stream.
   *
   * @param name stands for a file's name, in messages and in the choice of format
   * @throws ConfigurationException if its format cannot be read
   */
  public static QuadSource read(InputStream in, String name, ReadOptions options) {
    return new FileSource(
        StoredBytes.of(in, name, options.progress()), parser(name, options), options);
  }

  /** The sources one after another, for one atomic load. Closing the result closes them all. */
  public static QuadSource concat(List<? extends QuadSource> sources) {
    return new SourceSequence(sources);
  }

  /** As {@link #write(Cursor, Path, QuadFormat)}, in the format that the file's name stands for. */
  public static long write(Cursor<Quad> quads, Path file) {
    try (quads) {
      return write(quads, file, FileNames.format(file.toString()));
    }
  }

  /** As {@link #write(Cursor, Path, QuadFormat, Consumer)}, with losses logged as warnings. */
  public static long write(Cursor<Quad> quads, Path file, QuadFormat format) {
    return write(quads, file, format, QuadFiles::warn);
  }

  /**
   * Writes a file, compressed if its name ends in {@code .gz} or {@code .bz2}, and closes the
   * cursor. If this fails, an existing file stays as it was.
   *
   * @param losses is told at the end what the format had to drop or change, a sentence at a time
   * @return the number of quads written, which leaves out those that were dropped
   * @throws InvalidDataException if the format cannot hold one of the quads
   * @throws StorageException if the file cannot be written
   */
  public static long write(
      Cursor<Quad> quads, Path file, QuadFormat format, Consumer<String> losses) {
    try (quads) {
      QuadFormat.Serializer serializer = serializer(format);
      try (PendingFile pending = PendingFile.replacing(file)) {
        long written;
        try (OutputStream out = Compression.named(file.toString()).compress(pending.stream())) {
          written = copy(quads, serializer.write(out), losses);
        }
        pending.commit();
        return written;
      }
    } catch (IOException e) {
      throw FileFailures.writing(file.toString(), e);
    }
  }

  /** As {@link #write(Cursor, OutputStream, QuadFormat, Consumer)}, with losses logged. */
  public static long write(Cursor<Quad> quads, OutputStream out, QuadFormat format) {
    return write(quads, out, format, QuadFiles::warn);
  }

  /**
   * Writes to a stream, which is flushed and left open, and closes the cursor.
   *
   * @param losses is told at the end what the format had to drop or change, a sentence at a time
   * @return the number of quads written, which leaves out those that were dropped
   * @throws InvalidDataException if the format cannot hold one of the quads
   * @throws StorageException if the stream fails
   */
  public static long write(
      Cursor<Quad> quads, OutputStream out, QuadFormat format, Consumer<String> losses) {
    try (quads) {
      return copy(quads, serializer(format).write(out), losses);
    } catch (IOException e) {
      throw FileFailures.writing("the output", e);
    }
  }

  private static long copy(Cursor<Quad> quads, QuadSink sink, Consumer<String> losses)
      throws IOException {
    long taken = 0;
    for (; quads.hasNext(); taken++) {
      AbortedException.throwIfInterrupted();
      sink.write(quads.next());
    }
    sink.finish();
    sink.losses().forEach(losses);
    return taken - sink.dropped();
  }

  private static void warn(String loss) {
    LOG.log(System.Logger.Level.WARNING, loss);
  }

  private static QuadFormat.Parser parser(String name, ReadOptions options) {
    QuadFormat format = options.format().orElseGet(() -> FileNames.format(name));
    return format.parser().orElseThrow(() -> unable(format, "read"));
  }

  private static QuadFormat.Serializer serializer(QuadFormat format) {
    return format.serializer().orElseThrow(() -> unable(format, "written"));
  }

  private static ConfigurationException unable(QuadFormat format, String verb) {
    return new ConfigurationException("The format " + format.name() + " cannot be " + verb);
  }
}
