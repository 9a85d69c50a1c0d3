package io.quadrille.sparql.internal.limits;

import io.quadrille.sparql.internal.eval.SortMeter;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.jspecify.annotations.Nullable;

/** Charges a sort's rows and comparisons to an allowance. */
record ChargedSort(Allowance allowance, Allowance.Charge charge, Sizes sizes) implements SortMeter {
  /** A key that is the value of a variable is counted with its row. */
  @Override
  public long hold(BindingSet row, @Nullable Value[] keys) {
    Set<Value> counted = Collections.newSetFromMap(new IdentityHashMap<>(4));
    row.forEach(binding -> counted.add(binding.getValue()));
    long bytes = sizes.of(row) + (long) Integer.BYTES * keys.length;
    for (Value key : keys) {
      bytes += counted.contains(key) ? 0 : Sizes.of(key);
    }
    charge.add(bytes);
    return bytes;
  }

  @Override
  public void drop(long bytes) {
    charge.add(-bytes);
  }

  @Override
  public void compared() {
    allowance.step();
  }

  @Override
  public void close() {
    charge.close();
  }
}
