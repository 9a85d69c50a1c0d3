package io.quadrille.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SparqlViewTest {
  @RegisterExtension final Page page = new Page();

  @BeforeEach
  void openSparql() {
    page.load(Page.SOCIAL).open();
    page.selectTab("sparql");
  }

  @Test
  void aQueryIsHighlightedAndShownAsATableAndAGraph() {
    page.run("SELECT ?who ?age { <ann> <follows> ?who . ?who <age> ?age } ORDER BY ?age");
    assertThat(page.texts("#query-editor .cm-keyword")).containsExactly("SELECT", "ORDER", "BY");
    assertThat(page.texts("#table th")).containsExactly("who", "age");
    assertThat(page.texts("#table td")).containsExactly("<bo>", "27", "<cy>", "41");

    page.selectTab("graph");
    page.run(
        "CONSTRUCT { <dee> <near> ?x } WHERE { <dee> <livesIn>/^<livesIn> ?x FILTER (?x != <dee>) }");
    assertThat(page.edges()).containsExactly("Bo follows Dee");
    page.run("CONSTRUCT { <dee> <reaches> <ann> } WHERE {}");
    assertThat(page.edges()).containsExactly("~Dee reaches Ann");
  }

  @Test
  void theColumnsAreInTheOrderOfTheQuery() {
    page.run("SELECT * { VALUES (?subject ?predicate ?id) { (1 UNDEF 3) (4 5 6) } }");

    assertThat(page.texts("#table th")).containsExactly("subject", "predicate", "id");
  }

  @Test
  void anUpdateSaysWhatChangedAndIsNotRunAgainByTheHistory() {
    String update = "# SELECT\nPREFIX : <x:#>\nINSERT DATA { [] :p 1, 2 }";
    page.run(update);
    assertThat(page.text("#result-message")).isEqualTo("Added 2 quads and removed 0 quads.");
    assertThat(page.text("#store-summary")).contains("35 quads");

    page.run("DELETE WHERE { <nobody> ?p ?o }");
    assertThat(page.text("#result-message")).isEqualTo("Nothing changed.");

    page.selectTab("history");
    page.activate(page.find("#history .suggestion:nth-child(2)"));
    assertThat(page.entered("#query-editor")).isEqualTo(update);
    assertThat(page.store().stats().quads()).isEqualTo(35);
  }

  @Test
  void aMistakeIsMarkedAtItsPlace() {
    page.expectComplaint("status of 400");
    page.run("SELECT * {\n  ?s ?p '😀' oops }");

    assertThat(page.text("#result-message .error")).contains("Line 2, column 13");
    assertThat(page.texts("#query-editor .fault-place")).containsExactly("oops");
  }
}
