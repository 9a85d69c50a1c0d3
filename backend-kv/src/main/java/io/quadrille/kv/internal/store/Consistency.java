package io.quadrille.kv.internal.store;

import io.quadrille.StorageException;
import io.quadrille.kv.internal.dictionary.Dictionary;
import io.quadrille.kv.internal.dictionary.StoredTerms;
import io.quadrille.kv.internal.dictionary.TermHash;
import io.quadrille.kv.internal.engine.Seeker;
import io.quadrille.kv.internal.engine.Space;
import io.quadrille.kv.internal.spill.RowSorter;
import io.quadrille.kv.internal.spill.Rows;
import io.quadrille.kv.internal.spill.Workspace;
import io.quadrille.kv.internal.table.Table;
import io.quadrille.kv.internal.table.TableCursor;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Position;
import io.quadrille.spi.support.Messages;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Works out from the SPO index what every other space must hold, by sorting outside the heap, and
 * reports each difference.
 */
final class Consistency {
  // The columns of a predicate's statistics.
  private static final int QUADS = 1;
  private static final int SUBJECTS = 2;
  private static final int OBJECTS = 3;

  private final Seeker seeker;
  private final TermHash hash;
  private final Workspace workspace;
  private final Consumer<String> problems;
  private final Dictionary dictionary;
  private final Totals stored;
  private final Totals counted = new Totals();

  Consistency(Seeker seeker, TermHash hash, Workspace workspace, Consumer<String> problems) {
    this.seeker = seeker;
    this.hash = hash;
    this.workspace = workspace;
    this.problems = problems;
    this.dictionary = new Dictionary(seeker, hash);
    this.stored = Totals.read(seeker);
  }

  void check() {
    try (Sums references = new Sums(workspace);
        Sums predicates = new Sums(workspace);
        RowSorter nodes = new RowSorter(workspace, 1)) {
      for (Index index : Index.values()) {
        checkIndex(index, new Counting(index, references, predicates));
      }
      compare(Table.PREDICATES, predicates.rows(), row -> "the statistics of " + name(row[0]));
      compare(
          Table.REFERENCES,
          peek(references.rows(), nodes::add),
          row -> "the reference count of " + name(row[0]));
      checkTerms(peek(nodes.sorted(), id -> counted.nodes++));
    }
    checkTotals();
  }

  private void checkIndex(Index index, Counting counting) {
    Rows quads = TableCursor.rows(seeker, Index.SPO.table(), workspace.checkpoint());
    long[] quad = new long[Index.WIDTH];
    if (index == Index.SPO) {
      while (quads.next(quad)) {
        counting.accept(quad);
      }
      return;
    }
    try (RowSorter expected = new RowSorter(workspace, Index.WIDTH)) {
      long[] row = new long[Index.WIDTH];
      while (quads.next(quad)) {
        if (index.arrange(quad, row)[0] != IdReader.NONE) {
          expected.add(row);
        }
      }
      compare(
          index.table(),
          peek(expected.sorted(), counting),
          found -> "the quad " + names(index.restore(found, new long[Index.WIDTH])));
    }
  }

  private void checkTerms(Rows nodes) {
    StoredTerms terms = new StoredTerms(seeker);
    try (RowSorter hashes = new RowSorter(workspace, 2)) {
      Rows ids =
          id -> {
            if (!terms.next()) {
              return false;
            }
            workspace.checkpoint().run();
            id[0] = terms.id();
            hashes.add(new long[] {terms.hash(hash), id[0]});
            checkTerm(terms);
            return true;
          };
      compare(new Table(Space.TERMS, 1, 1), nodes, ids, id -> "the term " + name(id[0]));
      compare(Table.HASHES, hashes.sorted(), row -> "a hash of " + name(row[1]));
    }
    long strays = terms.strayPieces();
    if (strays > 0) {
      problems.accept(Space.LONG_TERMS.storedName() + " has pieces of no term: " + strays);
    }
  }

  private void checkTerm(StoredTerms terms) {
    if (!terms.isWellFormed()) {
      problems.accept("The bytes of term #" + terms.id() + " are not those of a term");
    }
    if (terms.id() >= stored.nextId) {
      problems.accept("The id of " + name(terms.id()) + " is yet to be issued");
    }
  }

  private void checkTotals() {
    checkTotal("quads", stored.quads, counted.quads);
    checkTotal("labelled quads", stored.labelledQuads, counted.labelledQuads);
    checkTotal("nodes", stored.nodes, counted.nodes);
    for (Position position : Position.ALL) {
      checkTotal(
          "distinct " + position.name().toLowerCase(Locale.ROOT) + "s",
          stored.distinct[position.index()],
          counted.distinct[position.index()]);
    }
  }

  private void checkTotal(String noun, long claimed, long actual) {
    if (claimed != actual) {
      problems.accept(
          Space.META.storedName() + " counts " + claimed + " " + noun + ", not " + actual);
    }
  }

  private void compare(Table table, Rows expected, Function<long[], String> describe) {
    compare(table, expected, TableCursor.rows(seeker, table, workspace.checkpoint()), describe);
  }

  private void compare(Table table, Rows expected, Rows actual, Function<long[], String> describe) {
    String space = table.space().storedName();
    int keys = table.keyWidth();
    long[] wanted = new long[table.width()];
    long[] found = new long[table.width()];
    boolean wants = expected.next(wanted);
    boolean has = actual.next(found);
    while (wants || has) {
      int order = wants && has ? Arrays.compare(wanted, 0, keys, found, 0, keys) : wants ? -1 : 1;
      if (order < 0) {
        problems.accept(space + " lacks " + describe.apply(wanted));
      } else if (order > 0) {
        problems.accept(space + " should not have " + describe.apply(found));
      } else if (!Arrays.equals(wanted, found)) {
        problems.accept(
            "%s has %s as %s, not %s"
                .formatted(space, describe.apply(found), counts(found), counts(wanted)));
      }
      wants = order <= 0 ? expected.next(wanted) : wants;
      has = order >= 0 ? actual.next(found) : has;
    }
  }

  private static String counts(long[] row) {
    return Arrays.stream(row).skip(1).mapToObj(Long::toString).collect(Collectors.joining("/"));
  }

  private String names(long[] quad) {
    return Arrays.stream(quad)
        .filter(id -> id != IdReader.NONE)
        .mapToObj(this::name)
        .collect(Collectors.joining(" "));
  }

  /** The term, or its id if it cannot be read. */
  private String name(long id) {
    try {
      return Messages.abbreviate(dictionary.term(id));
    } catch (StorageException unreadable) {
      return "#" + id;
    }
  }

  private static Rows peek(Rows rows, Consumer<long[]> action) {
    return row -> {
      boolean more = rows.next(row);
      if (more) {
        action.accept(row);
      }
      return more;
    };
  }

  /** Counts what the rows of an index, in their order, tell of its leading position. */
  private final class Counting implements Consumer<long[]> {
    private final Index index;
    private final Sums references;
    private final Sums predicates;
    private long first;
    private long second;

    Counting(Index index, Sums references, Sums predicates) {
      this.index = index;
      this.references = references;
      this.predicates = predicates;
    }

    @Override
    public void accept(long[] row) {
      boolean newPair = row[0] != first || row[1] != second;
      counted.distinct[index.position(0)] += row[0] != first ? 1 : 0;
      first = row[0];
      second = row[1];
      references.count(first, 1);
      if (index == Index.SPO) {
        counted.quads++;
        if (newPair) {
          predicates.count(second, SUBJECTS);
        }
      } else if (index == Index.POS) {
        predicates.count(first, QUADS);
        if (newPair) {
          predicates.count(first, OBJECTS);
        }
      } else if (index == Index.LPOS) {
        counted.labelledQuads++;
      }
    }
  }
}
