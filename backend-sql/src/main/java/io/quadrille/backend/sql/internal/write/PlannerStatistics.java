package io.quadrille.backend.sql.internal.write;

import io.quadrille.Commit;
import io.quadrille.QuadrilleException;
import io.quadrille.backend.sql.internal.connection.Caller;
import io.quadrille.backend.sql.internal.connection.Link;
import io.quadrille.backend.sql.internal.dialect.Statements;

/**
 * Has the database analyze the tables after a large write, and whenever they have doubled. Without
 * statistics it cannot order a join, and SQLite never gathers them by itself.
 */
final class PlannerStatistics {
  private static final System.Logger LOG = System.getLogger(PlannerStatistics.class.getName());

  /** Below this, any plan is quick. */
  private static final int FEWEST_QUADS = 256;

  /** A change by one part in this many is large. */
  private static final int LARGE_PART = 10;

  private long analyzedQuads;

  /** Called after a commit, which stands whatever happens here. */
  void refreshIfDue(Link link, long quadsBefore, Commit commit) {
    long quads = quadsBefore + commit.added() - commit.removed();
    boolean large = commit.added() >= Math.max(FEWEST_QUADS, quadsBefore / LARGE_PART);
    // A store that hovers around a power of two is not analyzed each time that it passes.
    boolean doubled =
        Long.highestOneBit(quads) > Math.max(FEWEST_QUADS - 1, quadsBefore)
            && Math.abs(quads - analyzedQuads) >= quads / LARGE_PART;
    if (large || doubled) {
      Statements statements = link.statements();
      try {
        link.executeAll(Caller.patient(), statements.dialect().analyze(statements.tables()));
        link.commit();
        analyzedQuads = quads;
      } catch (QuadrilleException e) {
        LOG.log(System.Logger.Level.DEBUG, "The planner's statistics were not refreshed", e);
      }
    }
  }
}
