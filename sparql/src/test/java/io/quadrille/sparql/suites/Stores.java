package io.quadrille.sparql.suites;

import io.quadrille.sparql.QuadrilleSail;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.config.RepositoryFactory;
import org.eclipse.rdf4j.repository.config.RepositoryImplConfig;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.repository.sail.config.SailRepositoryFactory;
import org.eclipse.rdf4j.sail.helpers.AbstractNotifyingSail;
import org.eclipse.rdf4j.sail.memory.MemoryStore;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Gives the case that is running its empty stores. It is static, as some of RDF4J's suites find
 * their store through a static field or a registry. Cases therefore run one at a time.
 */
final class Stores {
  static final RepositoryFactory FACTORY =
      new SailRepositoryFactory() {
        @Override
        public Repository getRepository(RepositoryImplConfig config) {
          return repository();
        }
      };

  private static Store store;
  private static GraphPool pool;
  private static boolean hasLent;

  private Stores() {}

  static void use(Store chosen, ExtensionContext context) {
    store = chosen;
    pool =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.create(Stores.class))
            .getOrComputeIfAbsent(chosen, GraphPool::new, GraphPool.class);
  }

  static AbstractNotifyingSail sail() {
    hasLent = true;
    AbstractNotifyingSail sail =
        store == Store.BASELINE ? new MemoryStore() : new QuadrilleSail(pool.lend());
    // Some cases leave a connection open, and shutting down would wait 20 seconds for it.
    sail.setConnectionTimeOut(1);
    return sail;
  }

  static Repository repository() {
    return new SailRepository(sail());
  }

  static boolean hasLent() {
    return hasLent;
  }

  static void takeBack() {
    hasLent = false;
    pool.takeBack();
  }
}
