package io.quadrille.kv.internal.datafile;

import io.quadrille.AbortedException;
import io.quadrille.StorageException;
import io.quadrille.kv.internal.engine.Entry;
import io.quadrille.kv.internal.engine.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/**
 * Finds the sound entries of a damaged file. Where a tree is broken, the leaves below the break are
 * found without it: they are the pages that are neither reached nor free, and an entry's checksum
 * tells its space.
 */
public final class Remains {
  private static final Tree NO_TREE = new Tree("a stray page", Tree.Kind.SPACE, 0, 1, 0, 0, 0);

  private final DataFile file;
  private final BiConsumer<Space, Entry> sound;
  private final Consumer<String> problems;

  private Remains(DataFile file, BiConsumer<Space, Entry> sound, Consumer<String> problems) {
    this.file = file;
    this.sound = sound;
    this.problems = problems;
  }

  /**
   * Hands on every entry whose checksum holds, those that sound trees lead to first.
   *
   * @return whether they are all of one commit. If not, some may have been replaced or removed
   */
  public static boolean read(
      DataFile file, BiConsumer<Space, Entry> sound, Consumer<String> problems) {
    return new Remains(file, sound, problems).read();
  }

  private boolean read() {
    List<Header> headers = file.headers();
    if (!file.areConsecutive(headers)) {
      // A header that is left may be the older one, whose trees lack the last commit.
      report(file.damaged("has a broken header"));
      sweep(page -> true);
      return false;
    }
    Header header = headers.get(0);
    Audit audit = new Audit(file, header, this::report);
    audit.walkAll(sound);
    if (!audit.treesAreWhole()) {
      boolean exact = audit.freeListIsWhole();
      sweep(page -> audit.isUnaccounted(page) && (!exact || page < header.pageCount));
    }
    return audit.treesAreWhole() || audit.freeListIsWhole();
  }

  private void sweep(LongPredicate wanted) {
    for (long number = Header.PAGES, end = file.count(); number < end; number++) {
      AbortedException.throwIfInterrupted();
      if (wanted.test(number)) {
        handOn(entries(number));
      }
    }
  }

  private List<Entry> entries(long number) {
    List<Entry> entries = new ArrayList<>();
    try {
      TreePage page = TreePage.supposedLeaf(file, NO_TREE, number);
      for (int index = 0; index < page.size(); index++) {
        copyIfLive(page, index, entries);
      }
    } catch (StorageException unreadable) {
      report(unreadable);
    }
    return entries;
  }

  private static void copyIfLive(TreePage page, int index, List<Entry> entries) {
    try {
      if (page.isLive(index)) {
        Entry entry = new Entry();
        page.copy(index, entry);
        entries.add(entry);
      }
    } catch (StorageException notAnEntry) {
      // The page need not be a leaf at all, and what broke it is reported already.
    }
  }

  /** A flipped bit in a checksum can name another space, so the page's majority decides. */
  private void handOn(List<Entry> entries) {
    int[] codes = entries.stream().mapToInt(Entry::unseal).toArray();
    int[] votes = new int[Space.ALL.size()];
    int voters = 0;
    for (int code : codes) {
      if (code >= 0 && code < votes.length) {
        votes[code]++;
        voters++;
      }
    }
    for (int i = 0; i < codes.length; i++) {
      if (codes[i] >= 0 && codes[i] < votes.length && 2 * votes[codes[i]] > voters) {
        sound.accept(Space.ALL.get(codes[i]), entries.get(i));
      }
    }
  }

  private void report(StorageException problem) {
    problems.accept(String.valueOf(problem.getMessage()));
  }
}
