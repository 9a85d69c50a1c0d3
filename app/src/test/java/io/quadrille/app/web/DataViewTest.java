package io.quadrille.app.web;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Quad;
import io.quadrille.QuadPattern;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

class DataViewTest {
  @RegisterExtension final Page page = new Page();

  @Test
  void anEmptyStoreLeadsToTheFormAndWhatIsWrittenToExamples() {
    page.open();
    assertThat(page.text("#examples")).startsWith("The store is empty");
    page.click("#examples a");
    page.await(() -> page.find("#write").isDisplayed());

    page.enter("#quad-editor", "<zoë> <name> \"Zoë\" .\n<zoë> <knows> <bo> <work> .");
    page.click("#write");
    assertThat(page.text("#write-outcome")).isEqualTo("Added 2 quads.");
    assertThat(page.texts("#statistics .value")).containsExactly("2", "6", "1", "memory");
    page.click("#write");
    assertThat(page.text("#write-outcome")).isEqualTo("Added 0 quads. 2 were already there.");

    page.enter("#quad-editor", "<zoë> <knows> <bo> <work> .");
    page.click("#delete");
    assertThat(page.text("#write-outcome")).isEqualTo("Deleted 1 quad.");

    page.expectComplaint("status of 400");
    page.enter("#quad-editor", "<a> <b> <c> .\n<a> <b> \"open .");
    page.click("#write");
    assertThat(page.text("#write-outcome .error")).containsIgnoringCase("line 2");
    assertThat(page.store().quads(QuadPattern.ALL).toList())
        .containsExactly(Quad.of(iri("zoë"), iri("name"), literal("Zoë")));

    page.showView("query");
    assertThat(page.text("#examples")).startsWith("Around Zoë");
  }

  @Test
  void aFileIsUploadedInTheFormatThatItsNameSays(@TempDir Path folder) throws IOException {
    Path json = folder.resolve("More.JSON.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(json))) {
      out.write("[{\"subject\":\"<x>\",\"predicate\":\"<y>\",\"object\":\"z\"}]".getBytes(UTF_8));
    }
    page.open();
    page.showView("data");
    assertThat(page.find("#upload").isEnabled()).isFalse();

    assertThat(upload(Page.SOCIAL)).isEqualTo("Added 33 quads.");
    assertThat(upload(json)).isEqualTo("Added 1 quad.");
    assertThat(page.store().contains(Quad.of(iri("x"), iri("y"), literal("z")))).isTrue();

    page.expectComplaint("status of 400");
    assertThat(upload(Files.writeString(folder.resolve("bad.nq"), "<a> <b> <c> .\n\n<a> .\n")))
        .containsIgnoringCase("line 3");
    assertThat(page.text("#store-summary")).startsWith("34 quads");

    Path notes = folder.resolve("notes.csv");
    assertThat(upload(Files.writeString(notes, "subject,predicate,object,note\na,b,c,d\n")))
        .contains("Added 1 quad.", "left out: note");
  }

  @Test
  void aReadOnlyServerSaysSoAndOffersNoChange() {
    page.settings.readOnly(true);
    page.open();
    assertThat(page.text("#read-only")).isEqualTo("Read-only");
    assertThat(page.find("#examples a").isDisplayed()).isFalse();
    page.showView("data");
    assertThat(page.text("#read-only-notice")).contains("read-only");
    assertThat(page.findAll("#write, #delete, #file, #upload"))
        .hasSize(4)
        .noneMatch(WebElement::isEnabled);
  }

  private String upload(Path file) throws IOException {
    page.find("#file").sendKeys(file.toRealPath().toString());
    page.click("#upload");
    return page.text("#upload-outcome");
  }
}
