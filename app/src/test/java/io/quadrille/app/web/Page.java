package io.quadrille.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quadrille.Graph;
import io.quadrille.app.internal.http.Server;
import io.quadrille.app.internal.http.ServerSettings;
import io.quadrille.formats.QuadFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.support.ui.WebDriverWait;

/**
 * The page in the browser, on a server and a store of its own. After each test it checks that the
 * console has no complaint, and that the page asked nothing of anyone else.
 */
final class Page implements BeforeEachCallback, AfterEachCallback {
  static final Path SOCIAL = Path.of("../examples/data/social.nq");

  final ServerSettings settings = ServerSettings.onFreeLoopbackPort().backend("memory");
  private final List<String> expectedComplaints = new ArrayList<>();
  private RemoteWebDriver driver;
  private Graph store;
  private Server server;
  private URI address;

  @Override
  public void beforeEach(ExtensionContext context) {
    driver = Chromium.driver(context);
    store = Graph.open("memory:");
  }

  @Override
  public void afterEach(ExtensionContext context) {
    try (Graph closedLast = store;
        Server closedFirst = server) {
      if (address != null) {
        leave();
      }
    }
  }

  Graph store() {
    return store;
  }

  Page load(Path file) {
    store.load(QuadFiles.read(file));
    return this;
  }

  /** Starts the server, with the settings as they are by now. */
  URI serve() {
    server = Server.start(store, settings);
    return server.uri();
  }

  List<String> metrics() {
    try (InputStream in = server.metricsUri().orElseThrow().toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void stopServer() {
    server.close();
    server = null;
  }

  void open() {
    visit(serve());
    settle();
  }

  void visit(URI uri) {
    address = uri;
    driver.get(uri.toString());
  }

  void reload() {
    driver.navigate().refresh();
    settle();
  }

  /** The browser logs each failed request. This allows for those whose message has these words. */
  void expectComplaint(String words) {
    expectedComplaints.add(words);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<WebElement> findAll(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  /** The text that can be seen, which is none if the element is hidden. */
  String text(String selector) {
    return find(selector).getText();
  }

  List<String> texts(String selector) {
    return strings(
        "return [...document.querySelectorAll(arguments[0])].map(it => it.textContent)", selector);
  }

  /** Clicks, and waits for what that began. */
  void click(String selector) {
    click(find(selector));
  }

  void click(WebElement element) {
    element.click();
    settle();
  }

  /** As {@link #click}, but without the mouse, which takes several frames to get there. */
  void activate(WebElement element) {
    script("arguments[0].click()", element);
    settle();
  }

  void clickText(String selector, String text) {
    List<String> texts = texts(selector);
    assertThat(texts).contains(text);
    click(findAll(selector).get(texts.indexOf(text)));
  }

  void selectTab(String value) {
    activate(find("[role=tab][value=" + value + "]"));
  }

  void showView(String name) {
    find("nav a[href='#" + name + "']").click();
    await(() -> find("#" + name + "-view").isDisplayed());
    settle();
  }

  /** Sets the text of the editor within an element. */
  void enter(String selector, String text) {
    script("arguments[0].CodeMirror.setValue(arguments[1])", editor(selector), text);
  }

  String entered(String selector) {
    return (String) script("return arguments[0].CodeMirror.getValue()", editor(selector));
  }

  void run(String query) {
    enter("#query-editor", query);
    activate(find("#run"));
  }

  Actions actions() {
    return new Actions(driver, Duration.ZERO);
  }

  /** The captions on the graph's canvas. */
  List<String> nodes() {
    return strings("return canvas._cyreg.cy.nodes().map(node => node.data('label'))");
  }

  /** Each as its source's caption, its own and its target's, with a ~ before one that is dashed. */
  List<String> edges() {
    return strings(
        """
        return canvas._cyreg.cy.edges().map(edge => (edge.hasClass('implied') ? '~' : '')
            + [edge.source(), edge, edge.target()].map(it => it.data('label')).join(' '))
        """);
  }

  /** Clicks with the mouse where the node is drawn. */
  void clickNode(String caption) {
    assertThat(nodes()).contains(caption);
    List<String> offset =
        strings(
            """
            const cy = canvas._cyreg.cy
            const {x, y} = cy.nodes().filter(it => it.data('label') === arguments[0]).renderedPosition()
            return [x - cy.width() / 2, y - cy.height() / 2].map(Math.round)
            """,
            caption);
    actions()
        .moveToElement(
            find("#canvas"), Integer.parseInt(offset.get(0)), Integer.parseInt(offset.get(1)))
        .click()
        .perform();
    settle();
    assertThat(text("#inspector h3")).isEqualTo(caption);
  }

  Object script(String body, Object... arguments) {
    return driver.executeScript(body, arguments);
  }

  RemoteWebDriver driver() {
    return driver;
  }

  /** Waits until no part of the page says that it is busy. */
  void settle() {
    script(
        """
        return new Promise(resolve => {
          const check = () => document.querySelector('[aria-busy=true]') || resolve(observer.disconnect())
          const observer = new MutationObserver(check)
          observer.observe(document.body, {subtree: true, attributeFilter: ['aria-busy']})
          check()
        })
        """);
  }

  void await(BooleanSupplier condition) {
    new WebDriverWait(driver, Chromium.PATIENCE, Duration.ofMillis(15))
        .withMessage(() -> "The page says: " + text("body"))
        .until(ignored -> condition.getAsBoolean());
  }

  private WebElement editor(String selector) {
    return find(selector + " .CodeMirror");
  }

  private List<String> strings(String script, Object... arguments) {
    return ((List<?>) script(script, arguments)).stream().map(String::valueOf).toList();
  }

  /** A request that the page's policy stopped is not among the resources, but is complained of. */
  private void leave() {
    List<String> requested =
        strings("return performance.getEntriesByType('resource').map(entry => entry.name)");
    // A later server may get the same port, and with it the same storage.
    script("localStorage.clear(); sessionStorage.clear()");
    assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
        .map(LogEntry::getMessage)
        .filteredOn(message -> expectedComplaints.stream().noneMatch(message::contains))
        .isEmpty();
    assertThat(requested).isNotEmpty().allMatch(url -> url.startsWith(address.toString()));
  }
}
