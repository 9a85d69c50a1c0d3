package io.quadrille.app.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quadrille.app.internal.console.UsageException;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Nothing listens in these tests. */
class ServerOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "'', 127.0.0.1, 64210",
    "--port=8080, 127.0.0.1, 8080",
    "--host=127.0.0.2:81, 127.0.0.2, 81",
    "--host=127.0.0.2, 127.0.0.2, 64210",
    "--host=[::1]:81 --port=82, ::1, 82"
  })
  void loopbackNeedsNoWarning(String flags, String host, int port) {
    assertThat(parse(flags).address).isEqualTo(new InetSocketAddress(host, port));
    assertThat(parse(flags).exposure()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--host=:64210", "--host=0.0.0.0", "--allow-origin=*", "--allow-host=*"})
  void openingWiderWithoutATokenIsWarnedOf(String flags) {
    assertThat(parse(flags).exposure().orElseThrow())
        .contains("can read and change the data", "QUADRILLE_TOKEN");
    assertThat(parse(flags).token("t").exposure()).isEmpty();
  }

  @Test
  void limitsAndListsAreRead() {
    ServerSettings settings =
        parse(
            "--max-body=64MiB --max-queries=3 --allow-origin=http://a:1/,https://b --allow-host=c");

    assertThat(settings.maxBodyBytes).isEqualTo(64 << 20);
    assertThat(settings.maxQueries).isEqualTo(3);
    assertThat(settings.allowedOrigins).containsExactlyInAnyOrder("http://a:1", "https://b");
    assertThat(settings.allowedHosts).containsExactly("c");
  }

  @ParameterizedTest
  @CsvSource({
    "--host=, --host takes HOST:PORT",
    "--host=8080, as in 127.0.0.1:8080",
    "--host=http://localhost:1, --host takes HOST:PORT",
    "--port=65536, from 0 to 65535",
    "--max-body=0, takes a size",
    "--max-body=99999999999999G, takes a size",
    "--max-queries=0, from 1 to",
    "--allow-origin=app.example, SCHEME://HOST",
    "--allow-host=a:80, without a port"
  })
  void aBadValueIsWrongUsage(String flags, String message) {
    assertThatThrownBy(() -> parse(flags))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  private static ServerSettings parse(String flags) {
    String[] words = flags.isEmpty() ? new String[0] : flags.split(" ", -1);
    return CommandLine.populateCommand(new ServerOptions(), words).settings(Optional.empty());
  }
}
