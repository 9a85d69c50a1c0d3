package io.quadrille.sparql.internal.limits;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.eclipse.rdf4j.collection.factory.impl.DefaultCollectionFactory;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.MutableBindingSet;

/**
 * The sets of one DISTINCT, path or grouping, whose members are charged until this is closed. The
 * queue of a path has nothing that its sets lack.
 */
class ChargedCollections extends DefaultCollectionFactory {
  final Allowance.Charge charge;
  final Sizes sizes;

  ChargedCollections(Allowance.Charge charge, Sizes sizes) {
    this.charge = charge;
    this.sizes = sizes;
  }

  @Override
  public <T> Set<T> createSet() {
    return new ChargedSet<>(
        member -> member instanceof BindingSet row ? sizes.of(row) : Sizes.ENTRY);
  }

  @Override
  public Set<Value> createValueSet() {
    return new ChargedSet<>(this::costOfDistinct);
  }

  @Override
  public Set<BindingSet> createSetOfBindingSets(
      Supplier<MutableBindingSet> create,
      Function<String, Predicate<BindingSet>> has,
      Function<String, Function<BindingSet, Value>> get,
      Function<String, BiConsumer<Value, MutableBindingSet>> set) {
    return createSet();
  }

  @Override
  public void close() {
    charge.close();
  }

  long costOfDistinct(Value value) {
    return Sizes.ENTRY + Sizes.of(value);
  }

  /** In the order of insertion, so that the order of groups does not depend on hash codes. */
  private final class ChargedSet<T> extends AbstractSet<T> {
    private final Set<T> members = new LinkedHashSet<>();
    private final ToLongFunction<T> cost;

    ChargedSet(ToLongFunction<T> cost) {
      this.cost = cost;
    }

    @Override
    public boolean add(T member) {
      boolean added = members.add(member);
      if (added) {
        charge.add(cost.applyAsLong(member));
      }
      return added;
    }

    @Override
    public boolean contains(Object member) {
      return members.contains(member);
    }

    @Override
    public Iterator<T> iterator() {
      return members.iterator();
    }

    @Override
    public int size() {
      return members.size();
    }
  }
}
