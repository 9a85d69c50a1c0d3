package io.quadrille.conformance.internal.oracle;

import static io.quadrille.conformance.internal.harness.Shrinker.brief;
import static io.quadrille.conformance.internal.harness.Shrinker.cuts;

import io.quadrille.Quad;
import io.quadrille.conformance.internal.harness.Fixture;
import io.quadrille.conformance.internal.harness.Trial;
import io.quadrille.spi.ChangeSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * One query on one graph. It shrinks by fewer quads and by a shorter query.
 *
 * @param stored the quads to commit first
 * @param visible those that the query must see, which an update may have changed
 */
public record QueryTrial(List<Quad> stored, List<Quad> visible, Case query, Way way)
    implements Trial {
  /** How a query is put to a store that holds the stored quads. */
  public record Way(String description, BiConsumer<QueryTrial, Fixture> check) {}

  @Override
  public void run(Fixture fixture) {
    fixture.store().writer().apply(ChangeSet.of(stored, List.of()));
    way.check().accept(this, fixture);
  }

  @Override
  public Stream<Trial> smaller() {
    Stream<Trial> shorter =
        query
            .shorter(new QuadIndex(visible))
            .map(less -> new QueryTrial(stored, visible, less, way));
    List<Quad> all = Stream.concat(stored.stream(), visible.stream()).distinct().toList();
    return Stream.concat(shorter, cuts(all).flatMap(this::within));
  }

  @Override
  public String toString() {
    String update = stored.equals(visible) ? "" : "\n  changed by an update to " + brief(visible);
    return "  " + query + "\n  on " + brief(stored) + update + "\n  " + way.description();
  }

  private Stream<Trial> within(List<Quad> quads) {
    Set<Quad> kept = new HashSet<>(quads);
    List<Quad> fewer = visible.stream().filter(kept::contains).toList();
    return query.on(new QuadIndex(fewer)).stream()
        .map(
            same ->
                new QueryTrial(stored.stream().filter(kept::contains).toList(), fewer, same, way));
  }
}
