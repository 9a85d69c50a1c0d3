package io.quadrille.benchmarks.store;

import io.quadrille.Direction;
import io.quadrille.Iri;
import io.quadrille.Literal;
import io.quadrille.Quad;
import io.quadrille.Term;
import io.quadrille.benchmarks.data.Arguments;
import io.quadrille.benchmarks.data.Question;
import io.quadrille.sparql.QuadrilleSail;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.rdf4j.common.iteration.CloseableIteration;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.model.IRI;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.ValueFactory;
import org.eclipse.rdf4j.model.impl.SimpleValueFactory;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.TupleQuery;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.SailRepositoryConnection;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.sail.helpers.AbstractSail;
import org.eclipse.rdf4j.sail.lmdb.LmdbStore;
import org.eclipse.rdf4j.sail.lmdb.config.LmdbStoreConfig;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.jspecify.annotations.Nullable;

/** RDF4J's API, on its own stores or on ours. Each thread keeps a connection and its queries. */
class Rdf4jStore implements Store {
  private static final ValueFactory VALUES = SimpleValueFactory.getInstance();
  private static final long MAP_BYTES = 64L << 30;
  private static final int CACHED_VALUES = 1 << 20;

  private static final int CACHED_IDS = 1 << 17;

  private record Session(SailRepositoryConnection connection, Map<Question, TupleQuery> prepared) {}

  private final @Nullable Supplier<AbstractSail> tuned;
  private final Map<Thread, Session> sessions = new ConcurrentHashMap<>();
  private SailRepository repository;

  private Rdf4jStore(AbstractSail sail, @Nullable Supplier<AbstractSail> tuned) {
    this.repository = open(sail);
    this.tuned = tuned;
  }

  /** A large cache of ids helps queries, and makes a large load ten times slower. */
  static Store onDisk(Path directory) {
    return new Rdf4jStore(
        lmdb(directory, LmdbStoreConfig.VALUE_ID_CACHE_SIZE), () -> lmdb(directory, CACHED_IDS));
  }

  static Store inMemory() {
    return new Rdf4jStore(new MemoryStore(), null);
  }

  /** Our Sail, on a store that loads in its own way. */
  static Store over(QuadrilleStore ours) {
    return new Rdf4jStore(new QuadrilleSail(ours.graph()), null) {
      @Override
      public void load(Path file) {
        ours.load(file);
      }

      @Override
      public void close() {
        try (ours) {
          super.close();
        }
      }
    };
  }

  @Override
  public void load(Path file) {
    SailRepositoryConnection connection = session().connection;
    connection
        .getParserConfig()
        .set(BasicParserSettings.PRESERVE_BNODE_IDS, true)
        .set(BasicParserSettings.VERIFY_URI_SYNTAX, false)
        .set(BasicParserSettings.VERIFY_RELATIVE_URIS, false);
    connection.begin(IsolationLevels.NONE);
    try {
      connection.add(file.toFile(), RDFFormat.NQUADS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    connection.commit();
  }

  @Override
  public void tuneForQueries() {
    if (tuned != null) {
      close();
      repository = open(tuned.get());
    }
  }

  /** Without isolation, the LMDB store fails a query that meets a write. This is its default. */
  @Override
  public void isolateReads() {
    ((AbstractSail) repository.getSail()).setDefaultIsolationLevel(IsolationLevels.SNAPSHOT_READ);
  }

  @Override
  public long quads() {
    return session().connection.size();
  }

  @Override
  public void ask(Question question, Arguments arguments, Rows rows) {
    Session own = session();
    TupleQuery query =
        own.prepared.computeIfAbsent(
            question, unused -> own.connection.prepareTupleQuery(question.sparql()));
    query.setBinding("x", value(arguments.x()));
    query.setBinding("y", value(arguments.y()));
    select(query, rows);
  }

  @Override
  public void askAsText(Question question, Arguments arguments, long serial, Rows rows) {
    String text = arguments.fill(question.sparql()) + " # " + serial;
    select(session().connection.prepareTupleQuery(text), rows);
  }

  @Override
  public void neighbours(Term node, Direction direction, Rows rows) {
    anyEnd(
        value(node),
        null,
        direction,
        end -> {
          rows.row(end.stringValue());
          return false;
        });
  }

  @Override
  public int distance(Term from, Term to, Iri predicate) {
    IRI via = repository.getValueFactory().createIRI(predicate.text());
    return TwoEndedSearch.distance(
        value(from), value(to), (node, direction, test) -> anyEnd(node, via, direction, test));
  }

  @Override
  public void commit(Quad quad) {
    SailRepositoryConnection connection = session().connection;
    connection.begin();
    connection.add(
        (Resource) value(quad.subject()), (IRI) value(quad.predicate()), value(quad.object()));
    connection.commit();
  }

  @Override
  public void close() {
    sessions.values().forEach(each -> each.connection.close());
    sessions.clear();
    repository.shutDown();
  }

  private static AbstractSail lmdb(Path directory, int cachedIds) {
    return new LmdbStore(
        directory.toFile(),
        new LmdbStoreConfig("spoc,posc,ospc")
            .setForceSync(true)
            .setTripleDBSize(MAP_BYTES)
            .setValueDBSize(MAP_BYTES)
            .setAutoGrow(false)
            .setValueCacheSize(CACHED_VALUES)
            .setValueIDCacheSize(cachedIds));
  }

  private static SailRepository open(AbstractSail sail) {
    // The least isolation is the fastest. Quadrille's reads always have a snapshot.
    sail.setDefaultIsolationLevel(IsolationLevels.NONE);
    SailRepository opened = new SailRepository(sail);
    opened.init();
    return opened;
  }

  private Session session() {
    return sessions.computeIfAbsent(
        Thread.currentThread(), thread -> new Session(repository.getConnection(), new HashMap<>()));
  }

  private boolean anyEnd(
      Value node, @Nullable IRI predicate, Direction direction, Predicate<Value> test) {
    boolean out = direction == Direction.OUT;
    try (CloseableIteration<? extends Statement> statements =
        session()
            .connection
            .getSailConnection()
            .getStatements(out ? (Resource) node : null, predicate, out ? null : node, false)) {
      while (statements.hasNext()) {
        Statement statement = statements.next();
        if (test.test(out ? statement.getObject() : statement.getSubject())) {
          return true;
        }
      }
      return false;
    }
  }

  private static void select(TupleQuery query, Rows rows) {
    query.setIncludeInferred(false);
    try (TupleQueryResult results = query.evaluate()) {
      List<String> columns = results.getBindingNames();
      for (BindingSet row : results) {
        for (String column : columns) {
          rows.term(row.getValue(column).stringValue());
        }
        rows.endRow();
      }
    }
  }

  private static Value value(Term term) {
    if (!(term instanceof Literal literal)) {
      return term instanceof Iri ? VALUES.createIRI(term.text()) : VALUES.createBNode(term.text());
    }
    if (!literal.language().isEmpty()) {
      return VALUES.createLiteral(term.text(), literal.language());
    }
    return literal.isPlain()
        ? VALUES.createLiteral(term.text())
        : VALUES.createLiteral(term.text(), VALUES.createIRI(literal.datatype().text()));
  }
}
