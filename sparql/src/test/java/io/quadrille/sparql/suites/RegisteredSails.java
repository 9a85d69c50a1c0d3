package io.quadrille.sparql.suites;

import org.eclipse.rdf4j.sail.Sail;
import org.eclipse.rdf4j.sail.base.config.BaseSailConfig;
import org.eclipse.rdf4j.sail.config.SailFactory;
import org.eclipse.rdf4j.sail.config.SailImplConfig;
import org.eclipse.rdf4j.sail.config.SailRegistry;
import org.eclipse.rdf4j.sail.helpers.AbstractSail;

/** Lets a repository manager make its Sails from {@link Stores}. */
final class RegisteredSails implements SailFactory {
  private static final String TYPE = "quadrille:UnderTest";

  static BaseSailConfig config() {
    RegisteredSails factory = new RegisteredSails();
    SailRegistry.getInstance().add(factory);
    return factory.getConfig();
  }

  @Override
  public String getSailType() {
    return TYPE;
  }

  @Override
  public BaseSailConfig getConfig() {
    return new BaseSailConfig(TYPE) {};
  }

  @Override
  public Sail getSail(SailImplConfig config) {
    AbstractSail sail = Stores.sail();
    sail.setDefaultQueryEvaluationMode(
        ((BaseSailConfig) config).getDefaultQueryEvaluationMode().orElseThrow());
    return sail;
  }
}
