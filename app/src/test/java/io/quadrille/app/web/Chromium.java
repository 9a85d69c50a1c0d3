package io.quadrille.app.web;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The installed browser, headless. One serves all tests, and JUnit closes it after the last. */
final class Chromium implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(60);

  private final ChromeDriverService service;
  private final RemoteWebDriver driver;

  private Chromium(File browser, File chromedriver) {
    service = new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build();
    try {
      service.start();
      driver = new RemoteWebDriver(service.getUrl(), options(browser), false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  /** Skips the test if there is no browser, unless one is required. */
  static RemoteWebDriver driver(ExtensionContext context) {
    Optional<File> browser = onPath("chromium");
    Optional<File> chromedriver = onPath("chromedriver");
    boolean installed = browser.isPresent() && chromedriver.isPresent();
    String missing = "chromium and chromedriver are not both on the PATH";
    if (!installed && Boolean.getBoolean("quadrille.browser.required")) {
      throw new AssertionError(missing);
    }
    assumeTrue(installed, missing);
    return context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(
            Chromium.class,
            key -> new Chromium(browser.orElseThrow(), chromedriver.orElseThrow()),
            Chromium.class)
        .driver;
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }

  private static ChromeOptions options(File browser) {
    ChromeOptions options = new ChromeOptions().setBinary(browser);
    options.addArguments(
        "--headless",
        "--window-size=1200,800",
        "--force-prefers-reduced-motion",
        "--disable-gpu",
        "--disable-dev-shm-usage",
        // Otherwise each page gets a new process, whose start takes most of a test's time.
        "--process-per-site",
        "--disable-features=BackForwardCache,SpareRendererForSitePerProcess",
        "--disable-quic",
        "--no-first-run",
        "--no-proxy-server",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    options.setScriptTimeout(PATIENCE);
    return options;
  }

  private static Optional<File> onPath(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(folder -> new File(folder, program))
        .filter(file -> file.isFile() && file.canExecute())
        .findFirst();
  }
}
