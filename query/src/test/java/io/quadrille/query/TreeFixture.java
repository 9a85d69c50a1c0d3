package io.quadrille.query;

import io.quadrille.language.QueryLanguage;
import java.util.List;

/** Runs GraphQL or MQL, whichever a query starts like. Apostrophes stand for quotes. */
abstract class TreeFixture extends QueryFixture {
  TreeFixture() {
    super(GraphQlTest.GRAPHQL);
  }

  @Override
  List<Object> run(String query) {
    QueryLanguage language = query.startsWith("{ ") ? GraphQlTest.GRAPHQL : MqlTest.MQL;
    session = language::run;
    return super.run(query.replace('\'', '"'));
  }
}
