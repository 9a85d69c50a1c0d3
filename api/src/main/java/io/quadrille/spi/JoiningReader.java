package io.quadrille.spi;

import java.util.Optional;

/**
 * A reader whose store can run a whole join, as a database server can. The engine offers it each
 * join that starts from the query's own terms alone. Answers are the same whether it takes an offer
 * or not.
 */
public interface JoiningReader extends IdReader {
  /** Takes or declines a join. It must be cheap: a join that was taken may never be opened. */
  Optional<PushedJoin> pushDown(JoinOffer offer);
}
