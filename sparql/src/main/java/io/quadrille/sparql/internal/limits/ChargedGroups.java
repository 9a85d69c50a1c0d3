package io.quadrille.sparql.internal.limits;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.eclipse.rdf4j.collection.factory.api.BindingSetKey;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.query.BindingSet;
import org.eclipse.rdf4j.query.algebra.AggregateOperator;
import org.eclipse.rdf4j.query.algebra.Group;
import org.eclipse.rdf4j.query.algebra.GroupConcat;
import org.eclipse.rdf4j.query.algebra.GroupElem;
import org.eclipse.rdf4j.query.algebra.Max;
import org.eclipse.rdf4j.query.algebra.Min;
import org.eclipse.rdf4j.query.algebra.Sample;
import org.eclipse.rdf4j.query.algebra.ValueConstant;
import org.eclipse.rdf4j.query.impl.EmptyBindingSet;
import org.jspecify.annotations.Nullable;

/** What one GROUP BY holds: the first row of each group, and what its aggregates gather. */
final class ChargedGroups extends ChargedCollections {
  /** An aggregate's state in one group, with room for a value that is not large. */
  private static final int AGGREGATE_BYTES = 256;

  /** A builder that doubles, and then its string. */
  private static final int COPIES_OF_TEXT = 3;

  private final List<AggregateOperator> aggregates;
  private final Map<BindingSetKey, Long> largestValues = new HashMap<>();
  private BindingSet row = EmptyBindingSet.getInstance();
  private @Nullable BindingSetKey key;

  ChargedGroups(Allowance.Charge charge, Sizes sizes, Group group) {
    super(charge, sizes);
    aggregates = group.getGroupElements().stream().map(GroupElem::getOperator).toList();
  }

  @Override
  public BindingSetKey createBindingSetKey(
      BindingSet next, List<Function<BindingSet, Value>> keys, ToIntFunction<BindingSet> hash) {
    row = next;
    key = super.createBindingSetKey(next, keys, hash);
    return key;
  }

  @Override
  public <E> Map<BindingSetKey, E> createGroupByMap() {
    return new LinkedHashMap<>() {
      @Override
      public @Nullable E put(BindingSetKey first, E group) {
        charge.add(sizes.of(row) + Sizes.ENTRY + (long) AGGREGATE_BYTES * aggregates.size());
        return super.put(first, group);
      }
    };
  }

  @Override
  public void close() {
    largestValues.clear();
    super.close();
  }

  /** Takes note of a value that an aggregate is given for the current row. */
  void gathers(AggregateOperator aggregate, Value value) {
    if (aggregate instanceof GroupConcat concat && !concat.isDistinct()) {
      charge.add(costOfConcatenating(concat, value));
    } else if (key != null
        && (aggregate instanceof Min || aggregate instanceof Max || aggregate instanceof Sample)) {
      long bytes = Sizes.of(value);
      long before = bytes > AGGREGATE_BYTES ? largestValues.getOrDefault(key, 0L) : bytes;
      if (bytes > before) {
        charge.add((bytes - before) * aggregates.size());
        largestValues.put(key, bytes);
      }
    }
  }

  @Override
  long costOfDistinct(Value value) {
    long concatenated = 0;
    for (AggregateOperator aggregate : aggregates) {
      if (aggregate instanceof GroupConcat concat && concat.isDistinct()) {
        concatenated = Math.max(concatenated, costOfConcatenating(concat, value));
      }
    }
    return super.costOfDistinct(value) + concatenated;
  }

  private static long costOfConcatenating(GroupConcat concat, Value value) {
    int separator =
        concat.getSeparator() instanceof ValueConstant given
            ? given.getValue().stringValue().length()
            : 1;
    return 2L * COPIES_OF_TEXT * ((long) value.stringValue().length() + separator);
  }
}
