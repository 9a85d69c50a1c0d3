package io.quadrille.backend.sql;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;

final class PostgresServer extends Server {
  private EmbeddedPostgres running;

  PostgresServer() throws IOException {}

  @Override
  String scheme() {
    return "jdbc:postgresql";
  }

  @Override
  void start() throws Exception {
    Path data = directory.resolve("data");
    boolean isNew = !Files.exists(data);
    running =
        EmbeddedPostgres.builder()
            .setDataDirectory(data)
            .setCleanDataDirectory(false)
            .setRegisterShutdownHook(false)
            .setPort(port)
            .setPGStartupWait(Duration.ofMinutes(1))
            .setServerConfig("listen_addresses", "127.0.0.1")
            .setServerConfig("unix_socket_directories", directory.toString())
            .setServerConfig("synchronous_commit", "on")
            .setServerConfig("shared_buffers", "1GB")
            .start();
    if (isNew) {
      Path rules = data.resolve("pg_hba.conf");
      Files.writeString(
          rules, "host all " + USER + " 127.0.0.1/32 md5\n" + Files.readString(rules));
      try (Connection admin = running.getPostgresDatabase().getConnection();
          Statement statement = admin.createStatement()) {
        statement.execute("select pg_reload_conf()");
        statement.execute("create user " + USER + " password '" + PASSWORD + "'");
        statement.execute("create database quadrille owner " + USER);
      }
    }
  }

  @Override
  void stop() throws IOException {
    if (running != null) {
      running.close();
      running = null;
    }
  }
}
