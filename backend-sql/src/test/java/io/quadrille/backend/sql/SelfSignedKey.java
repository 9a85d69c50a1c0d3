package io.quadrille.backend.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;

/** A private key and its certificate, for a server on loopback. */
final class SelfSignedKey {
  private static final String ALIAS = "server";

  private SelfSignedKey() {}

  /** Makes a key on an elliptic curve, and returns a PEM file that also has its certificate. */
  static Path writeIn(Path directory) throws Exception {
    Path file = directory.resolve("server.p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-groupname",
                "secp256r1",
                "-dname",
                "CN=127.0.0.1",
                "-alias",
                ALIAS,
                "-keystore",
                file.toString(),
                "-storepass",
                Server.PASSWORD)
            .redirectErrorStream(true)
            .start();
    String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
    assertThat(keytool.waitFor()).as("keytool's exit code after %s", output).isZero();

    char[] password = Server.PASSWORD.toCharArray();
    KeyStore keys = KeyStore.getInstance(file.toFile(), password);
    return Files.writeString(
        directory.resolve("server.pem"),
        pem("CERTIFICATE", keys.getCertificate(ALIAS).getEncoded())
            + pem("PRIVATE KEY", keys.getKey(ALIAS, password).getEncoded()));
  }

  private static String pem(String label, byte[] content) {
    String lines = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
    return "-----BEGIN " + label + "-----\n" + lines + "\n-----END " + label + "-----\n";
  }
}
