package io.quadrille.backend.nosql.internal.cassandra;

import com.datastax.oss.driver.api.core.AllNodesFailedException;
import com.datastax.oss.driver.api.core.ConsistencyLevel;
import com.datastax.oss.driver.api.core.CqlIdentifier;
import com.datastax.oss.driver.api.core.CqlSession;
import com.datastax.oss.driver.api.core.DriverException;
import com.datastax.oss.driver.api.core.cql.AsyncResultSet;
import com.datastax.oss.driver.api.core.cql.BoundStatement;
import com.datastax.oss.driver.api.core.cql.PreparedStatement;
import com.datastax.oss.driver.api.core.cql.SimpleStatement;
import com.datastax.oss.driver.api.core.cql.Statement;
import com.datastax.oss.driver.api.core.metadata.Metadata;
import com.datastax.oss.driver.api.core.metadata.TokenMap;
import com.datastax.oss.driver.api.core.servererrors.QueryValidationException;
import io.quadrille.AbortedException;
import io.quadrille.StorageException;
import io.quadrille.backend.nosql.internal.record.RecordDriver;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Sends statements at quorum, a bounded number at once, and repeats those that may be repeated. */
final class Calls {
  /** Half of what one connection carries, so that the session's other users have room. */
  private static final int MOST_IN_FLIGHT = 512;

  private static final int TRIES = 3;

  /** A statement that was sent. */
  record Sent(Statement<?> statement, CompletableFuture<AsyncResultSet> answer) {}

  private final CqlSession session;
  private final CqlIdentifier keyspace;
  private final String name;
  private final Duration timeout;
  private final Semaphore inFlight = new Semaphore(MOST_IN_FLIGHT);
  private final Map<String, PreparedStatement> prepared = new ConcurrentHashMap<>();

  Calls(CqlSession session, String keyspace, String name, Duration timeout) {
    this.session = session;
    this.keyspace = CqlIdentifier.fromInternal(keyspace);
    this.name = name;
    this.timeout = timeout;
  }

  String name() {
    return name;
  }

  CqlIdentifier keyspace() {
    return keyspace;
  }

  Metadata cluster() {
    return session.getMetadata();
  }

  /** A statement that is run once. In its text, {@code #} stands for the keyspace. */
  SimpleStatement simple(String cql, Object... values) {
    return configure(SimpleStatement.newInstance(cql.replace("#", keyspace.asCql(false)), values));
  }

  /** As {@link #simple}, but prepared. What is bound from it has its settings. */
  PreparedStatement prepare(String cql) {
    PreparedStatement statement = prepared.get(cql);
    if (statement == null) {
      try {
        statement = session.prepare(simple(cql));
      } catch (DriverException | IllegalStateException e) {
        throw failure(e);
      }
      prepared.put(cql, statement);
    }
    return statement;
  }

  BoundStatement bind(String cql, Object... values) {
    return prepare(cql).bind(values);
  }

  <S extends Statement<S>> S configure(S statement) {
    return statement
        .setConsistencyLevel(ConsistencyLevel.QUORUM)
        .setSerialConsistencyLevel(ConsistencyLevel.SERIAL)
        .setTimeout(timeout)
        .setPageSize(RecordDriver.BATCH)
        .setIdempotent(true);
  }

  AsyncResultSet run(Statement<?> statement) {
    return await(send(statement));
  }

  Sent send(Statement<?> statement) {
    try {
      inFlight.acquire();
    } catch (InterruptedException e) {
      throw interrupted();
    }
    CompletableFuture<AsyncResultSet> answer;
    try {
      answer = session.executeAsync(statement).toCompletableFuture();
    } catch (RuntimeException e) {
      answer = CompletableFuture.failedFuture(e);
    }
    return new Sent(statement, answer.whenComplete((result, failure) -> inFlight.release()));
  }

  AsyncResultSet await(Sent first) {
    Sent sent = first;
    for (int tries = 1; ; tries++) {
      try {
        // The driver has its own timer, but that stops when the session is closed.
        return sent.answer().get(2 * timeout.toMillis(), TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        throw interrupted();
      } catch (TimeoutException e) {
        throw new StorageException(name + " did not answer", e);
      } catch (ExecutionException e) {
        Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
        boolean passing =
            cause instanceof DriverException && !(cause instanceof QueryValidationException);
        if (tries == TRIES || !passing || !Objects.equals(sent.statement().isIdempotent(), true)) {
          throw failure(cause);
        }
        sent = send(sent.statement());
      }
    }
  }

  /**
   * Groups items whose partitions lie on the same nodes, so that one request for several costs no
   * node a further hop. Where the session does not know the ring, each partition is a group.
   */
  <T> Collection<List<T>> byReplicas(Collection<T> items, Function<T, ByteBuffer> partitions) {
    Optional<TokenMap> ring = cluster().getTokenMap();
    Map<Object, List<T>> groups = new HashMap<>();
    for (T item : items) {
      ByteBuffer partition = partitions.apply(item);
      Set<?> replicas =
          ring.map(tokens -> tokens.getReplicas(keyspace, partition)).orElse(Set.of());
      groups
          .computeIfAbsent(replicas.isEmpty() ? partition : replicas, key -> new ArrayList<>())
          .add(item);
    }
    return groups.values();
  }

  /** The failure behind one that only says that each node failed. */
  static Throwable rootOf(Throwable failure) {
    if (failure instanceof AllNodesFailedException all) {
      return all.getAllErrors().values().stream().flatMap(List::stream).findFirst().orElse(failure);
    }
    return failure;
  }

  private StorageException failure(Throwable cause) {
    return new StorageException(
        "A call to " + name + " failed: " + rootOf(cause).getMessage(), cause);
  }

  private static AbortedException interrupted() {
    Thread.currentThread().interrupt();
    return new AbortedException(AbortedException.Reason.INTERRUPT, "The thread was interrupted");
  }
}
