package io.quadrille.backend.nosql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.datastax.oss.driver.api.core.ConsistencyLevel;
import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.DriverException;
import com.datastax.oss.driver.api.core.cql.SimpleStatement;
import com.datastax.oss.driver.api.core.metadata.Node;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Real Cassandra nodes, as child JVMs on 127.0.0.1 and the addresses after it. */
final class CassandraCluster implements AutoCloseable {
  private static final Duration STARTUP = Duration.ofMinutes(4);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final String OPENED =
      """
      java.base/java.io java.base/java.lang java.base/java.lang.module java.base/java.lang.reflect
      java.base/java.math java.base/java.net java.base/java.nio java.base/java.util
      java.base/java.util.concurrent java.base/java.util.concurrent.atomic
      java.base/jdk.internal.loader java.base/jdk.internal.math java.base/jdk.internal.misc
      java.base/jdk.internal.module java.base/jdk.internal.ref java.base/jdk.internal.reflect
      java.base/sun.nio.ch java.management/com.sun.jmx.remote.security
      java.rmi/sun.rmi.registry java.rmi/sun.rmi.server java.sql/java.sql
      jdk.management/com.sun.management.internal""";

  private final Path java = java17();
  private final Path directory;
  private final Process[] nodes;
  private final List<String> options;
  private final int clientPort = freePort();
  private final int storagePort = freePort();
  private final Thread hook = new Thread(this::stop);
  private String extraYaml = "";

  /** A cluster that is not started yet. The options are for each node's JVM. */
  CassandraCluster(int size, String... options) {
    try {
      this.directory = Files.createTempDirectory("quadrille-cassandra");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.nodes = new Process[size];
    this.options = List.of(options);
    Runtime.getRuntime().addShutdownHook(hook);
  }

  CassandraCluster configured(String yaml) {
    extraYaml = yaml;
    return this;
  }

  CassandraCluster start() {
    IntStream.range(0, nodes.length).forEach(this::launch);
    IntStream.range(0, nodes.length).forEach(this::awaitClients);
    return this;
  }

  /** Waits until each node knows and reaches every other. */
  void awaitRing() {
    if (nodes.length == 1) {
      return;
    }
    try (CqlSession session = CassandraServer.sessionOn(this).build()) {
      SimpleStatement everywhere =
          SimpleStatement.newInstance("SELECT * FROM system_distributed.view_build_status")
              .setConsistencyLevel(ConsistencyLevel.ALL);
      Instant deadline = Instant.now().plus(STARTUP);
      while (!allAnswer(session, everywhere)) {
        assertThat(Instant.now()).as("the time for the ring to form").isBefore(deadline);
        LockSupport.parkNanos(POLL.toNanos());
      }
    }
  }

  private boolean allAnswer(CqlSession session, SimpleStatement query) {
    Collection<Node> known = session.getMetadata().getNodes().values();
    try {
      for (Node node : known) {
        session.execute(query.setNode(node));
        String peers = "SELECT tokens FROM system.peers_v2";
        if (session.execute(SimpleStatement.newInstance(peers).setNode(node)).all().stream()
                .filter(row -> !row.isNull(0))
                .count()
            < nodes.length - 1) {
          return false;
        }
      }
      return known.size() == nodes.length && session.checkSchemaAgreement();
    } catch (DriverException notYet) {
      return false;
    }
  }

  String url(String keyspace) {
    return IntStream.range(0, nodes.length)
        .mapToObj(node -> host(node) + ":" + clientPort)
        .collect(Collectors.joining(",", "cassandra://", "/" + keyspace));
  }

  InetSocketAddress address(int node) {
    return new InetSocketAddress(host(node), clientPort);
  }

  /** The directory of a node's tables. */
  Path data(int node) {
    return home(node).resolve("data");
  }

  /** Kills a node at once, as a power cut would but for the page cache. */
  void kill(int node) {
    nodes[node].destroyForcibly().onExit().join();
  }

  /** Stops the nodes in good order, which writes the tables of keyspaces without a commit log. */
  void shutDown() {
    Stream.of(nodes).forEach(Process::destroy);
    Stream.of(nodes).forEach(node -> node.onExit().join());
  }

  void restart(int node) {
    launch(node);
    awaitClients(node);
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(hook);
    stop();
  }

  private void stop() {
    IntStream.range(0, nodes.length).filter(node -> nodes[node] != null).forEach(this::kill);
    try (Stream<Path> files = Files.walk(directory)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void launch(int node) {
    List<String> classPath =
        List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    List<String> command =
        new ArrayList<>(List.of(java.toString(), "-Xms1g", "-Xmx1g", "-XX:+UseParallelGC"));
    command.addAll(options);
    Stream.of(OPENED.split("\\s+"))
        .forEach(name -> command.add("--add-opens=" + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of(
            "-javaagent:"
                + classPath.stream().filter(jar -> jar.contains("jamm")).findAny().orElseThrow(),
            "-Dquadrille.log=WARN",
            "-Dcassandra-foreground=yes",
            "-Dorg.apache.cassandra.disable_mbean_registration=true",
            "-Dcassandra.config=" + home(node).resolve("cassandra.yaml").toUri(),
            "-Dcassandra.storagedir=" + home(node),
            "-Dcassandra.triggers_dir=" + home(node),
            // Otherwise a thread wakes every 2 ms to read the clock, even on an idle node.
            "-Dcassandra.approximate_time_precision_ms=20",
            "-Dcassandra.ring_delay_ms=1000",
            "-Dcassandra.allow_unsafe_join=true",
            "-Dcassandra.skip_wait_for_gossip_to_settle=0",
            "-Dcassandra.superuser_setup_delay_ms=0",
            "-cp",
            String.join(File.pathSeparator, classPath),
            "org.apache.cassandra.service.CassandraDaemon"));
    try {
      Files.createDirectories(home(node));
      Files.writeString(home(node).resolve("cassandra.yaml"), yaml(node));
      nodes[node] =
          new ProcessBuilder(command)
              .directory(home(node).toFile())
              .redirectErrorStream(true)
              .redirectOutput(home(node).resolve("output").toFile())
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Tokens are given, so that all nodes can start at once and own equal shares. */
  private String yaml(int node) {
    String seeds =
        IntStream.range(0, nodes.length)
            .mapToObj(seed -> host(seed) + ":" + storagePort)
            .collect(Collectors.joining(","));
    long token = Long.MIN_VALUE + 1 + node * Long.divideUnsigned(-1, nodes.length);
    return """
        cluster_name: quadrille
        partitioner: org.apache.cassandra.dht.Murmur3Partitioner
        endpoint_snitch: SimpleSnitch
        num_tokens: 1
        initial_token: '%d'
        auto_bootstrap: false
        seed_provider:
          - class_name: org.apache.cassandra.locator.SimpleSeedProvider
            parameters:
              - seeds: '%s'
        listen_address: %s
        rpc_address: %s
        storage_port: %d
        native_transport_port: %d
        commitlog_sync: periodic
        commitlog_sync_period: 10s
        auto_snapshot: false
        concurrent_reads: 4
        concurrent_writes: 4
        native_transport_max_threads: 8
        memtable_heap_space: 400MiB
        phi_convict_threshold: 5
        write_request_timeout: 5s
        """
            .formatted(token, seeds, host(node), host(node), storagePort, clientPort)
        + extraYaml;
  }

  private void awaitClients(int node) {
    Instant deadline = Instant.now().plus(STARTUP);
    while (true) {
      try (Socket socket = new Socket()) {
        socket.connect(address(node));
        return;
      } catch (IOException notYet) {
        if (!nodes[node].isAlive() || Instant.now().isAfter(deadline)) {
          throw new AssertionError("Cassandra did not start:\n" + output(node), notYet);
        }
        LockSupport.parkNanos(POLL.toNanos());
      }
    }
  }

  /** The warnings and errors that a node has logged since it was last started. */
  String output(int node) {
    try {
      return Files.readString(home(node).resolve("output"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path home(int node) {
    return directory.resolve("node" + node);
  }

  private static String host(int node) {
    return "127.0.0." + (node + 1);
  }

  private static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** This JVM's launcher if it is a 17, or else one from JAVA17_HOME or beside this JVM's home. */
  private static Path java17() {
    Path own = Path.of(System.getProperty("java.home"));
    List<Path> homes = new ArrayList<>(List.of(own));
    Optional.ofNullable(System.getenv("JAVA17_HOME")).map(Path::of).ifPresent(homes::add);
    Stream.of(own.getParent().toFile().listFiles()).map(File::toPath).sorted().forEach(homes::add);
    Optional<Path> found = homes.stream().filter(CassandraCluster::isJava17).findFirst();
    assumeTrue(found.isPresent(), "Cassandra 5.0 needs JDK 17; set JAVA17_HOME to one");
    return found.get().resolve("bin/java");
  }

  private static boolean isJava17(Path home) {
    try {
      return Files.readString(home.resolve("release")).contains("JAVA_VERSION=\"17");
    } catch (IOException notAJdk) {
      return false;
    }
  }
}
