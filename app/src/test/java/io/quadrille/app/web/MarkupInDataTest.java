package io.quadrille.app.web;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Data that looks like markup stays text, wherever the page shows it. */
class MarkupInDataTest {
  private static final String SCRIPT = "<script>window.ran=1</script>!";
  private static final String IMAGE = "<img src=x onerror=window.ran=1>";

  @RegisterExtension final Page page = new Page();

  @Test
  void inExamplesResultsAndErrors() {
    page.store()
        .add(
            Quad.of(iri("a"), iri("name"), literal(SCRIPT)),
            Quad.of(iri("a"), iri("type"), iri(IMAGE)),
            Quad.of(iri("a"), iri(IMAGE), literal("<script>"), literal(SCRIPT)));
    page.open();
    assertShown("#examples", "Around " + SCRIPT);
    assertShown("#table", SCRIPT, IMAGE);

    page.run("g.V('" + SCRIPT + "').tag('" + IMAGE + "').in().all()");
    assertShown("#query-editor", SCRIPT);
    assertShown("#table thead", IMAGE);
    page.selectTab("history");
    assertShown("#history", SCRIPT);
    page.selectTab("json");
    assertShown("#json", SCRIPT, IMAGE);
    page.selectTab("plan");
    assertShown("#plan", SCRIPT);

    page.selectTab("graph");
    page.clickNode(SCRIPT);
    assertThat(page.edges()).containsExactly(SCRIPT + " " + IMAGE + " <script>");
    assertShown("#inspector h3", SCRIPT);
    assertShown("#inspector dl", SCRIPT, IMAGE + " →", "in " + SCRIPT);
    assertShown("#legend", IMAGE);
    page.clickNode("<script>");
    assertShown("#inspector code", "\"<script>\"");
    page.find("#canvas").sendKeys(Keys.ARROW_RIGHT);
    assertShown("#graph-status", SCRIPT);

    page.selectTab("table");
    page.selectTab("graphql");
    page.run("{ <script>(id: <a>) { name } other(id: <a>) { * } }");
    assertShown("#table h3:first-child", "<script>");
    assertShown("#table", SCRIPT);

    page.expectComplaint("status of 400");
    page.selectTab("gizmo");
    page.run("throw '" + SCRIPT + IMAGE + "'");
    assertShown("#result-message", SCRIPT + IMAGE);
  }

  @Test
  void inTheFormsAndStatistics(@TempDir Path folder) throws IOException {
    page.settings.backend(SCRIPT);
    page.open();
    page.showView("data");
    assertShown("#store-summary", SCRIPT);
    assertShown("#statistics", SCRIPT);
    page.find("#file").sendKeys(Files.createFile(folder.resolve(IMAGE)).toString());
    assertShown("#file-name", IMAGE);

    page.enter("#quad-editor", "<a> <says> \"" + SCRIPT + "\" .");
    page.click("#write");
    assertShown("#quad-editor", SCRIPT);
    assertThat(page.store().contains(Quad.of(iri("a"), iri("says"), literal(SCRIPT)))).isTrue();

    page.expectComplaint("status of 4");
    page.enter("#quad-editor", "<a> <says> \"" + IMAGE + "\" .");
    page.click("#delete");
    assertShown("#write-outcome", IMAGE);
    assertBrowserRefusesMarkup();
  }

  private void assertBrowserRefusesMarkup() {
    page.expectComplaint("Trusted");
    for (String property : List.of("innerHTML", "text")) {
      String attempt =
          "try { document.createElement('script')[arguments[0]] = '1' } catch (e) { return e.name }";
      assertThat(page.script(attempt, property)).isEqualTo("TypeError");
    }
  }

  private void assertShown(String selector, String... texts) {
    assertThat(page.text(selector)).contains(texts);
    assertThat(page.findAll("body script, body img:not(h1 > img)")).isEmpty();
    assertThat(page.script("return window.ran")).isNull();
  }
}
