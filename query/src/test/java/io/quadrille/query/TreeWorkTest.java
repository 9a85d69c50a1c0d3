package io.quadrille.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Plan;
import io.quadrille.language.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How much GraphQL and MQL ask of the store. */
class TreeWorkTest extends TreeFixture {
  private static final int BATCH = 1024;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ n(is: person) { name owns { kind ~owns { id } eats(first: 1) { * } } } }",
        "[{'<is>':'<person>','<name>':null,'<owns>':[{'<kind>':[],'<eats>':{'<is>':'<food>'}}]}]"
      })
  void aLevelTakesAsManyScansForAThousandParentsAsForAHundred(String query) {
    String[] quads = {
      "p# is person", "p# name 'N#'", "p# owns a#", "a# kind 'cat'", "a# eats f#", "f# is food"
    };
    options = options.withLimit(0);
    addMany(100, quads);
    long forHundred = scans(query);
    addMany(1000, quads);
    long forThousand = scans(query);
    assertThat(json(results).split("'cat'")).hasSize(1001);
    addMany(4 * BATCH, quads);

    assertThat(forThousand).isEqualTo(forHundred).isLessThan(25);
    assertThat(scans(query)).isLessThan(5 * forThousand);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ n(id: ann) { name nick @opt knows { name } } }",
        "{ n(is: person, name: 'Ann') { id } }",
        "{ n(is: person) { name rare } }",
        "{ n @label(v: home) { name } }",
        "{ n(first: 3) { id } }",
        "{ n(is: person, first: 3, offset: 3) { name nick knows { name } } }",
        "{ n(id: person) { ~is(first: 3) { name } } }",
        "{ n(id: person) { ~is(name: 'Ann') { id } } }",
        "[{'id':null}]",
        "[{'<is>':'<person>','<name>':null,'<knows>':[{'<name>':null}]}]",
        "[{'<is>':'<person>','<knows>':{'<knows>':{'<name>':'Ann'}}}]",
        "[{'<rare>':{'<knows>':{'<is>':'<person>'}}}]",
        "[{'id':'<person>','!<is>':null,'@one:!<is>':{'<name>':null}}]"
      })
  void rowsReadDoNotGrowWithWhatIsNotAskedFor(String query) {
    add("ann is person", "ann name 'Ann' home", "ann knows bo", "bo knows ann", "ann rare bo");
    String[] others = {"p# is person", "p# name 'N#'", "p# nick 'n#'", "p# knows p#"};
    addMany(2500, others);
    long amongFew = rows(query);
    assertThat(json(results)).isNotIn("[]", "[{'n':null}]");
    addMany(7500, others);

    assertThat(rows(query)).isEqualTo(amongFew);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ n(is: list, first: 2) { item } }",
        "{ n(id: list) { ~is(first: 2) { item } } }",
        "[{'<is>':'<list>','<item>':[]}]"
      })
  void nothingIsFetchedForNodesPastTheCut(String query) {
    options = options.withLimit(2);
    addMany(4, "l# is list", "l# item first");
    addMany(500, "l2 item i#", "l3 item i#");
    long reading = rows(query.replace("item }", "item @opt }"));

    assertThat(json(results).split("'<?first>?'")).hasSize(3);
    assertThat(reading).isLessThan(50);
  }

  @Test
  void theNarrowestOfSeveralBroadConditionsLeads() {
    addMany(BATCH + 100, "n# in town");
    addMany(34_000, "n# is person");
    long amongFew = rows("{ n(is: person, in: town) }");
    addMany(10_000, "m# is person");

    assertThat(rows("{ n(is: person, in: town) }")).isEqualTo(amongFew);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{ n(id: hub) { to(%s) { id } } }", "{ n(~to: hub, %s) { id } }"})
  void pagesOfMoreThanABatchNeitherOverlapNorLeaveGaps(String query) {
    addStar(2500);
    List<String> seen = new ArrayList<>();
    for (int offset = 0; offset < 3000; offset += 700) {
      String page = json(value(query.formatted("first: 700, offset: " + offset)));
      seen.addAll(List.of(page.split("'")).stream().filter(word -> word.matches("n\\d+")).toList());
    }

    assertThat(seen).hasSize(2500).doesNotHaveDuplicates();
  }

  @Test
  void aCutAmongABatchOfNodesGoesByTheOrderOfTerms() {
    addMany(BATCH, "hub to -1#");
    String least = "[{'id':-11023},{'id':-11022}]";

    assertThat(json(value("{ n(~to: hub, first: 2) { id } }"))).contains(least);
    assertThat(json(value("{ n(id: hub) { to(first: 2) { id } } }"))).contains(least);
    assertThat(json(value("{'id':'<hub>','<to>':null}"))).contains("'-10'");
  }

  @Test
  void hubsAndSmallParentsOfOneBatchAllGetTheirNeighbours() {
    addMany(BATCH + 50, "p3 to n#", "p20 to n#", "p21 to n#");
    addMany(40, "p# to a", "p# to b", "p# is parent");
    add("a is wanted", "b is wanted", "n1050 is wanted");

    Map<?, ?> data = (Map<?, ?>) value("{ n(is: parent) { id to(is: wanted, offset: 1) { id } } }");

    assertThat((List<?>) data.get("n"))
        .hasSize(40)
        .allSatisfy(
            parent -> {
              Map<?, ?> object = (Map<?, ?>) parent;
              boolean hub = List.of("p3", "p20", "p21").contains(object.get("id"));
              assertThat(json(object.get("to")))
                  .isEqualTo(hub ? "[{'id':'b'},{'id':'n1050'}]" : "{'id':'b'}");
            });
  }

  @Test
  void valuesOfSeveralFieldsDoNotMultiply() {
    addMany(50, "k a #", "k b #", "k c #", "k d #", "k e 1 l#", "k f 1 l#", "k g 1 l#");

    assertThat(rows("{ n(e: 1, f: 1, g: 1) { a b c d } }")).isLessThan(1000);
    assertThat(rows("[{'<a>':{},'<b>':[{}],'<c>':{'!<d>':{}},'<e>':1,'<f>':1}]")).isLessThan(2000);
  }

  @Test
  void aDeepTemplateTestsEachNodeOncePerLevel() {
    for (int i = 0; i < 40; i++) {
      addMany(40, "n" + i + " to n#");
    }
    add("n0 is goal");

    assertThat(rows("{'<to>':".repeat(10) + "{'<is>':'<goal>'}" + "}".repeat(10)))
        .isLessThan(100_000);
    assertThat(results).hasSize(40);
  }

  @Test
  void hundredsOfConditionsFitOneObject() {
    addMany(600, "k p# 1", "other p1# 1");
    StringBuilder fields = new StringBuilder();
    for (int i = 0; i < 600; i++) {
      fields.append(" p").append(i);
    }

    assertThat(json(value("{ n { id" + fields + " } }"))).startsWith("{'n':{'id':'k','p0':1,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{ n(~to: hub, first: 5) { ~to } }", "[{'!<to>':'<hub>','@:!<to>':[]}]"})
  void plansComeWhenAskedAndShowOnlyTheWorkThatWasDone(String query) {
    addStar(5000);
    String answer = json(run(query));
    assertThat(outcome.plans()).isEmpty();
    options = options.withExplain();

    assertThat(json(run(query))).isEqualTo(answer);
    assertThat(outcome.plans())
        .hasSizeGreaterThan(1)
        .allMatch(plan -> plan.actualRows() <= BATCH + 1);
    assertThat(outcome.plans()).map(Plan::toString).allMatch(plan -> plan.contains("<to>"));
  }

  @Test
  void onlyTheFirstPlansAreKept() {
    add("a p b");
    options = options.withExplain();

    run("{ n(id: a) { " + "p @opt ".repeat(150) + "} }");

    assertThat(outcome.plans()).hasSize(Outcome.MAX_PLANS);
  }

  private long scans(String query) {
    store.scans.set(0);
    run(query);
    return store.scans.get();
  }

  private long rows(String query) {
    store.rows.set(0);
    run(query);
    return store.rows.get();
  }
}
