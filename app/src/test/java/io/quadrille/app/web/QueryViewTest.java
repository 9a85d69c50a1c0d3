package io.quadrille.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.support.ui.Select;

class QueryViewTest {
  @RegisterExtension final Page page = new Page();

  @Test
  void eachLanguageRunsAndKeepsItsOwnText() {
    page.load(Page.SOCIAL).open();
    String gizmo = "g.V('<ann>').out('<follows>').save('<age>', 'age').order().all()";
    page.run(gizmo);
    assertThat(page.texts("#table th")).containsExactly("id", "age");
    assertThat(page.texts("#table td")).containsExactly("<bo>", "27", "<cy>", "41");
    assertThat(page.text("#result-summary")).startsWith("2 results in ");
    page.selectTab("plan");
    assertThat(page.texts("#plan .operator")).anyMatch(operator -> operator.contains("<follows>"));
    assertThat(page.text("#plan tbody tr .figure + .figure")).isEqualTo("2");
    page.selectTab("table");

    page.selectTab("graphql");
    page.run("{ who(id: <dee>) { name, follows { name } } }");
    assertThat(page.texts("#table .text")).containsExactlyInAnyOrder("Dee", "Flo");
    assertThat(page.texts("#table td td")).containsExactly("Flo");

    page.selectTab("mql");
    page.run("[{\"id\": null, \"<name>\": \"Eli\", \"<age>\": null}]");
    assertThat(page.texts("#table td")).containsExactlyInAnyOrder("<eli>", "Eli", "52");
    page.selectTab("json");
    assertThat(page.entered("#json"))
        .startsWith("{\n  \"result\": [")
        .contains("\"id\": \"<eli>\"");

    page.reload();
    assertThat(page.entered("#query-editor")).contains("Eli");
    page.selectTab("gizmo");
    assertThat(page.entered("#query-editor")).isEqualTo(gizmo);
    page.selectTab("history");
    page.click("#history .suggestion:nth-child(2)");
    assertThat(page.text("#languages [aria-selected=true]")).isEqualTo("GraphQL");
    assertThat(page.entered("#json")).contains("\"data\"", "Flo");
  }

  @Test
  void nothingIsCutOrRoundedWithoutSayingSo() {
    page.open();
    String many = "for (var i = 0; i < 250; i++) g.emit(i)";
    page.run(many);
    assertThat(page.text("#truncated")).startsWith("Cut off at 100 results");

    new Select(page.find("#limit")).selectByVisibleText("None");
    page.run(many);
    assertThat(page.text("#truncated")).isEmpty();
    assertThat(page.texts("#table td")).hasSize(200);
    page.clickText("#table .more", "Show more (50 left)");
    assertThat(page.texts("#table td")).hasSize(250).endsWith("249");

    page.run("g.emit(9007199254740993n); g.emit('x'.repeat(999) + 'y')");
    page.clickText("#table .more", "Show 1,000 characters");
    assertThat(page.texts("#table td")).containsExactly("9007199254740993", "x".repeat(999) + "y");
    page.selectTab("json");
    assertThat(page.entered("#json")).contains(" 9007199254740993,");
  }

  @Test
  void aFailureTakesThePlaceOfTheResultsAndMarksItsLine() {
    page.expectComplaint("status of 400");
    page.load(Page.SOCIAL).open();
    page.run("g.V()\n  .out(]\n  .all()");
    assertThat(page.text("#result-message .error")).containsIgnoringCase("line 2");
    assertThat(page.find("#table").isDisplayed()).isFalse();
    assertThat(page.text("#query-editor div:has(> .fault) pre").strip()).isEqualTo(".out(]");

    page.selectTab("graphql");
    page.run("{ nodes { name @nonsense } }");
    assertThat(page.text("#result-message .error")).contains("nonsense");

    page.run("{ nodes(id: <nobody>) { id } }");
    assertThat(page.text("#result-message")).isEmpty();
    assertThat(page.text("#table")).startsWith("No results");

    page.expectComplaint("net::ERR_");
    page.stopServer();
    page.click("#run");
    assertThat(page.text("#result-message .error")).contains("could not be reached");
  }

  @Test
  void cancellingFreesTheServerForTheNextQuery() {
    page.settings.maxQueries(1).queryTimeout(Duration.ZERO);
    page.open();
    page.enter("#query-editor", "for (;;) {}");
    page.find("#run").click();
    assertThat(page.text("#result-summary")).isEqualTo("Running…");
    page.click("#cancel");
    assertThat(page.text("#result-message")).startsWith("Cancelled");

    page.run("6 * 7");
    assertThat(page.texts("#table td")).containsExactly("42");
    assertThat(page.find("#cancel").isDisplayed()).isFalse();
  }

  @Test
  void theKeyboardAloneRunsAQueryAndExpandsANode() {
    page.load(Page.SOCIAL).open();
    tabTo("#query-editor textarea");
    page.actions().keyDown(Keys.CONTROL).sendKeys("a").keyUp(Keys.CONTROL).perform();
    page.actions().sendKeys("g.V('<dee>').all()").perform();
    page.await(() -> page.entered("#query-editor").equals("g.V('<dee>').all()"));
    page.actions().keyDown(Keys.CONTROL).sendKeys(Keys.ENTER).keyUp(Keys.CONTROL).perform();
    page.settle();
    assertThat(page.texts("#table td")).containsExactly("<dee>");

    tabTo("[role=tab][value=table]");
    press(Keys.ARROW_RIGHT);
    tabTo("#canvas");
    press(Keys.ARROW_RIGHT);
    assertThat(page.text("#graph-status")).startsWith("Dee");
    press(Keys.ENTER);
    assertThat(page.nodes()).contains("Dee", "Flo", "Gothenburg");
  }

  private void tabTo(String selector) {
    WebElement wanted = page.find(selector);
    for (int i = 0; i < 30 && !wanted.equals(page.driver().switchTo().activeElement()); i++) {
      page.actions().sendKeys(Keys.TAB).perform();
    }
    assertThat(page.driver().switchTo().activeElement()).isEqualTo(wanted);
  }

  private void press(Keys key) {
    page.actions().sendKeys(key).perform();
    page.settle();
  }
}
