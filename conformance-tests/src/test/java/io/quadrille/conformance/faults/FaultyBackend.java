package io.quadrille.conformance.faults;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.model.ModelBackend;
import io.quadrille.spi.Backend;
import io.quadrille.spi.IdReader;
import io.quadrille.spi.Option;
import io.quadrille.spi.QuadStore;
import java.util.List;

/**
 * The model backend with at most one {@link Fault}: {@code faulty:?fault=LATE_SNAPSHOT}. With a
 * file as its location, it is durable.
 */
public final class FaultyBackend implements Backend {
  private static final Option<Fault> FAULT =
      new Option<>(
          "fault", "", "What is wrong", name -> name.isEmpty() ? null : Fault.valueOf(name));
  private static final Option<Boolean> JOINS = Option.flag("joins", "false", "Takes joins");

  @Override
  public List<String> schemes() {
    return List.of("faulty");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(FAULT, JOINS);
  }

  @Override
  public QuadStore open(StoreConfig config) {
    Fault fault = FAULT.valueIn(config);
    QuadStore model = new ModelBackend().open(config);
    String location = config.location();
    QuadStore base = model;
    if (location.startsWith(SharedStore.PREFIX)) {
      base = new SharedStore(model, location, fault);
    } else if (!location.isEmpty()) {
      base = new JournalStore(model, config, fault);
    }
    if (JOINS.valueIn(config)) {
      return new ForwardingStore(base) {
        @Override
        IdReader ids(IdReader reader) {
          return new LoopJoiner(reader, fault);
        }
      };
    }
    return fault == null ? new ForwardingStore(base) : WriteFaults.with(fault, base);
  }
}
