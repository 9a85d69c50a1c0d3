package io.quadrille.app.internal.console;

import static io.quadrille.app.internal.console.TerminalText.count;

import io.quadrille.Commit;
import io.quadrille.language.Outcome;

/** What a query has to say besides its results. */
public final class Outcomes {
  private Outcomes() {}

  /** Prints the plans and what changed, and announces a cut with the way to lift it. */
  public static void report(Outcome outcome, String noLimit, Console console) {
    console.flush();
    outcome.plans().forEach(plan -> console.notice(plan.toString()));
    if (outcome.plans().size() == Outcome.MAX_PLANS) {
      console.notice("No more than " + Outcome.MAX_PLANS + " plans are shown.");
    }
    outcome.commit().ifPresent(commit -> console.notice(describe(commit)));
    if (outcome.truncated()) {
      console.notice(
          "The answer was truncated at the limit of %s; there are more. Use %s for all."
              .formatted(count(outcome.results(), "result"), noLimit));
    }
  }

  private static String describe(Commit commit) {
    return commit.changed()
        ? "Added %s and removed %s."
            .formatted(count(commit.added(), "quad"), count(commit.removed(), "quad"))
        : "Nothing changed.";
  }
}
