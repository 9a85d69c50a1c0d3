package io.quadrille.app.web;

import static io.quadrille.Term.blankNode;
import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.support.ui.Select;

class GraphViewTest {
  @RegisterExtension final Page page = new Page();

  @Test
  void aClickExpandsANode() {
    page.load(Page.SOCIAL).open();
    page.run("g.V('<dee>').tag('from').out('<follows>').all()");
    page.selectTab("graph");
    assertThat(page.edges()).containsExactlyInAnyOrder("Dee follows Flo", "Flo follows Dee");

    page.clickNode("Flo");
    assertThat(page.nodes()).containsExactlyInAnyOrder("Dee", "Flo", "Lisbon", "Ann", "Bo");
    assertThat(page.edges()).hasSize(5).contains("Flo livesIn Lisbon", "Ann knows Flo");
    assertThat(page.text("#inspector")).contains("<flo>", "← knows", "in choir");

    page.clickText("#inspector .term", "Lisbon");
    assertThat(page.nodes()).contains("Cy", "Dee");
    page.clickText("#inspector button", "Start from here");
    assertThat(page.nodes()).containsExactlyInAnyOrder("Lisbon", "Ann", "Cy", "Flo");

    page.selectTab("table");
    page.clickText("#table .term", "<dee>");
    assertThat(page.text("#inspector h3")).isEqualTo("Dee");
    assertThat(page.edges()).contains("Dee age 19");
  }

  @Test
  void theResultsOfEachLanguageAreDrawn() {
    page.load(Page.SOCIAL).open();
    page.selectTab("graph");
    page.run("g.V('<eli>').tag('source').out('<follows>').out('<livesIn>').tag('target').all()");
    assertThat(page.edges()).as("no quad joins them").containsExactly("~Eli  Lisbon");
    page.run("g.V().count()");
    assertThat(page.text("#graph-status")).isEqualTo("The results name no node of the store.");

    page.store().add(Quad.of(blankNode("Bo"), iri("looksLike"), literal("a name in GraphQL")));
    page.selectTab("graphql");
    page.run("{ who(id: <bo>) { id, name, livesIn { id } } }");
    assertThat(page.nodes()).containsExactlyInAnyOrder("Bo", "Gothenburg");
    assertThat(page.edges()).containsExactly("Bo livesIn Gothenburg");

    page.selectTab("mql");
    page.run("[{\"id\": \"<eli>\", \"!<knows>\": []}]");
    assertThat(page.edges()).contains("Ann knows Eli", "Cy knows Eli");
  }

  @Test
  void aBusyNodeExpandsInStepsAndThroughBlankNodes() {
    for (int i = 0; i < 30; i++) {
      page.store()
          .add(
              Quad.of(iri("film, the"), iri("starring"), blankNode("part" + i)),
              Quad.of(blankNode("part" + i), iri("actor"), iri("actor" + i)),
              Quad.of(iri("actor" + i), iri("type"), iri("Person")));
    }
    page.open();
    page.run("g.V('<film, the>').all()");
    page.selectTab("graph");
    page.clickNode("film, the");
    assertThat(page.text("#inspector .warning")).startsWith("Its first 25 quads.");
    assertThat(page.nodes()).filteredOn(caption -> caption.startsWith("actor")).hasSize(25);
    assertThat(page.texts("#legend li")).containsExactly("Person");

    page.click("#inspector .more");
    assertThat(page.findAll("#inspector .warning")).isEmpty();
    assertThat(page.nodes()).hasSize(61);
    assertThat(page.texts("#inspector .term")).contains("… actor29");
  }

  @Test
  void aDrawingOfPartOfTheResultsSaysSo() {
    for (int i = 0; i < 301; i++) {
      page.store().add(Quad.of(iri("n" + i), iri("to"), iri("hub")));
    }
    page.open();
    new Select(page.find("#limit")).selectByVisibleText("1,000");
    page.run("g.V('<hub>').in().all()");
    page.selectTab("graph");
    assertThat(page.text("#graph-status")).startsWith("300 nodes").contains("only part");
  }
}
