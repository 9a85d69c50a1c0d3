package io.quadrille.conformance;

import java.util.Arrays;
import java.util.List;

/**
 * The numbered clauses of the contract. Each test of the kit covers one, and names it when it
 * fails. A number keeps its meaning for good.
 */
public enum Clause {
  EXACT_TERMS("1.1", "A term comes back exactly as written, from any position."),
  TERM_SIZE("1.2", "Terms up to the declared size are stored whole, and larger ones are refused."),
  VALUE_ORDER("1.3", "Order and filters go by value."),

  PATTERNS("2.1", "A pattern finds exactly the quads that fit it, each once."),
  NODES("2.2", "Counts are exact, and a node exists exactly while a quad uses it."),
  SYSTEM_LABEL(
      "2.3", "Quads with the system label are stored like others, and hidden unless named."),
  IDS("2.4", "An id stands for one term, for as long as its reader is open."),
  BATCHES("2.5", "A scan gives every probe of a batch all its quads, whatever else is open."),
  ESTIMATES("2.6", "An estimate is never negative, and ranks one node below the whole store."),

  ALL_OR_NOTHING("3.1", "A write that fails changes nothing, and the next one works."),
  ORDERED_CHANGES("3.2", "A transaction's changes apply as if one after another."),
  REAL_CHANGES("3.3", "A commit counts only what really changed."),
  VERSIONS("3.4", "The version rises exactly when a commit changes something."),
  CONDITIONS("3.5", "A write whose demanded version or strictness is not met is refused whole."),
  TURNS("3.6", "Writers take turns, and each works on the latest state."),
  SERIALIZABLE("3.7", "Updates are serializable: no lost update, write skew or phantom."),
  NO_FALSE_CONFLICTS("3.8", "An update runs again only if something that it read has changed."),

  FIXED_SNAPSHOTS("4.1", "A snapshot is fixed when it is opened, and stays so until it is closed."),
  WHOLE_COMMITS("4.2", "A snapshot has all of a commit or none of it."),
  FRESH_SNAPSHOTS("4.3", "A new snapshot has every commit that has returned."),
  NO_WAITING("4.4", "Readers and writers never wait for each other."),
  THREADS("4.5", "Any thread may use a snapshot, and many may at once."),

  LOADS("5.1", "A load adds every quad of its source, as a transaction would."),
  FAILED_LOADS("5.2", "Nothing of a source is stored until it has been read to its end."),
  STREAMING_LOADS("5.3", "A load runs in bounded memory."),

  TRAVERSALS("6.1", "A traversal or path search gives the rows that the manual defines."),
  JOINS("6.2", "A join gives one row for each combination of quads that fits."),
  ANY_PLAN("6.3", "An answer is the same under every plan, with or without pushdown."),
  BOUNDED_WORK("6.4", "The rows that a query reads do not grow with unrelated data."),
  PUSHED_JOINS(
      "6.5", "A join on offer gives exactly its rows, up to its limit, whether taken or not."),
  PUSHED_FILTERS("6.6", "A backend applies a filter exactly, or says that it left it undone."),

  NO_SILENT_FAILURES("7.1", "A failure reaches the caller, and never looks like a short answer."),
  LIMITS("7.2", "A timeout or another limit stops that one call, and says so."),
  INTERRUPTS("7.3", "An interrupt fails that one call, and harms nothing."),
  CLOSING("7.4", "What is used after its end throws, and closing twice is harmless."),

  NEW_STORES("8.1", "A new store is empty, at version 0, and apart from every other."),
  OPENING("8.2", "Opening obeys the mode, and refuses an unknown option."),
  REOPENING("8.3", "A durable store opens again with its quads and its version."),
  PROCESSES("8.4", "A second process is admitted exactly if the store is shared."),
  CRASHES("8.5", "A killed process leaves every acknowledged commit, and no partial one."),

  VERIFYING("9.1", "Verifying finds nothing wrong with a sound store, and changes nothing."),
  COMPACTING("9.2", "Compacting keeps the quads, the version and the open snapshots.");

  private final String number;
  private final String statement;

  Clause(String number, String statement) {
    this.number = number;
    this.statement = statement;
  }

  /**
   * The clause of a number such as {@code 4.1}, or those of a section such as {@code 4}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static List<Clause> numbered(String number) {
    List<Clause> found =
        Arrays.stream(values())
            .filter(
                clause -> clause.number.equals(number) || clause.number.startsWith(number + "."))
            .toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "'%s' is neither a clause of the contract, such as 4.1, nor a section, such as 4"
              .formatted(number));
    }
    return found;
  }

  public String number() {
    return number;
  }

  /** What must hold, in one sentence. */
  public String statement() {
    return statement;
  }
}
