package io.quadrille.internal.exec;

import static java.util.Objects.requireNonNull;

import io.quadrille.Quad;
import io.quadrille.Route;
import io.quadrille.Term;
import io.quadrille.spi.IdReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches from both ends, always growing the smaller frontier by a whole level. When they meet,
 * the hops of all shortest routes are known, and the least route is picked by the order of terms,
 * so that every backend gives the same one.
 */
public final class ShortestPath {
  /** A hop in the direction of the route. */
  private record Link(long from, long to, List<Long> quad) {
    /** What the choice among links goes by, in order. */
    List<Long> ids() {
      return Stream.concat(Stream.of(from, to), quad.stream()).toList();
    }
  }

  private final Execution execution;
  private final SearchSide source;
  private final SearchSide target;

  public ShortestPath(Execution execution, SearchSide source, SearchSide target) {
    this.execution = execution;
    this.source = source;
    this.target = target;
  }

  public Optional<Route> find() {
    long[] meeting = source.meet(target);
    while (meeting.length == 0) {
      if (source.frontierSize() == 0 || target.frontierSize() == 0) {
        return Optional.empty();
      }
      meeting =
          source.frontierSize() <= target.frontierSize()
              ? source.expand(target)
              : target.expand(source);
    }
    return Optional.of(leastRoute(meeting));
  }

  private Route leastRoute(long[] meeting) {
    List<List<Link>> levels = new ArrayList<>();
    for (List<SearchSide.Hop> hops : source.hopsLeadingTo(meeting)) {
      levels.add(hops.stream().map(hop -> new Link(hop.near(), hop.far(), hop.quad())).toList());
    }
    Collections.reverse(levels);
    for (List<SearchSide.Hop> hops : target.hopsLeadingTo(meeting)) {
      levels.add(hops.stream().map(hop -> new Link(hop.far(), hop.near(), hop.quad())).toList());
    }
    if (levels.isEmpty()) {
      return new Route(
          List.of(
              requireNonNull(
                  least(Arrays.stream(meeting).mapToObj(List::of).toList()).terms.get(0))),
          List.of());
    }

    List<Term> nodes = new ArrayList<>();
    List<Quad> quads = new ArrayList<>();
    long at = IdReader.ANY;
    for (List<Link> level : levels) {
      long from = at;
      List<Link> links =
          level.stream().filter(link -> from == IdReader.ANY || link.from() == from).toList();
      Least least = least(links.stream().map(Link::ids).toList());
      List<@Nullable Term> terms = least.terms;
      if (nodes.isEmpty()) {
        nodes.add(requireNonNull(terms.get(0)));
      }
      nodes.add(requireNonNull(terms.get(1)));
      quads.add(
          new Quad(
              requireNonNull(terms.get(2)),
              requireNonNull(terms.get(3)),
              requireNonNull(terms.get(4)),
              terms.get(5)));
      at = links.get(least.index).to();
    }
    return new Route(nodes, quads);
  }

  private record Least(int index, List<@Nullable Term> terms) {}

  /** The least of tuples of one length, by the order of their terms. */
  private Least least(List<List<Long>> tuples) {
    int width = tuples.get(0).size();
    long[] ids = tuples.stream().flatMap(List::stream).mapToLong(Long::longValue).toArray();
    int least = 0;
    if (tuples.size() > 1) {
      int[] ranks = new TermOrder(execution).ranks(ids, ids.length);
      for (int at = width; at < ids.length; at += width) {
        least = Arrays.compare(ranks, at, at + width, ranks, least, least + width) < 0 ? at : least;
      }
    }
    return new Least(least / width, Arrays.asList(execution.decode(ids, least, least + width)));
  }
}
