package io.quadrille.internal.exec;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** For each batch of its input, the rows of each branch in turn. */
public final class Concat extends Operator {
  /** One branch of a union, with the wanted variables that it binds and those that it does not. */
  public static final class Branch {
    private final Feed feed;
    private final Operator rows;
    private final int[] bound;
    private final int[] absent;

    public Branch(Feed feed, Operator rows, int[] bound, int[] absent) {
      this.feed = feed;
      this.rows = rows;
      this.bound = bound;
      this.absent = absent;
    }
  }

  private final Operator input;
  private final List<Branch> branches;
  private final Batch out;
  private int current;

  public Concat(Execution execution, Operator input, List<Branch> branches) {
    super(
        Stream.concat(branches.stream().map(branch -> branch.rows), Stream.of(input))
            .toArray(Operator[]::new));
    this.input = input;
    this.branches = branches;
    this.out = new Batch(execution.width());
    this.current = branches.size();
  }

  @Override
  public @Nullable Batch next() {
    while (current < branches.size() || refill()) {
      Branch branch = branches.get(current);
      Batch batch = branch.rows.next();
      if (batch != null) {
        out.share(batch, branch.bound);
        out.leaveAbsent(branch.absent);
        return out;
      }
      current++;
    }
    return null;
  }

  private boolean refill() {
    Batch batch = input.next();
    if (batch == null) {
      return false;
    }
    branches.forEach(branch -> branch.feed.offer(batch));
    current = 0;
    return true;
  }
}
