package io.quadrille.benchmarks.data;

import static io.quadrille.Term.iri;
import static io.quadrille.Term.literal;

import io.quadrille.Iri;
import io.quadrille.Quad;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded social graph. Each person has a name, belongs to one group that holds everybody, and
 * follows others: how many obeys a power law, and so does being followed. Half of those followed
 * are from the follower's own community, which makes triangles. Every quad has one of a few labels,
 * and no triple has two.
 *
 * <p>A person's number tells neither fame nor community, so no store gains by the file's order.
 */
public final class SocialGraph {
  private static final String BASE = "http://social.example/";
  public static final Iri FOLLOWS = iri(BASE + "follows");
  public static final Iri VISITS = iri(BASE + "visits");
  private static final Iri NAME = iri(BASE + "name");
  private static final Iri MEMBER_OF = iri(BASE + "memberOf");
  private static final Iri EVERYBODY = iri(BASE + "group/everybody");

  private static final long SEED = 6;
  private static final int QUADS_PER_PERSON = 16;
  private static final int LABELS = 4;
  private static final int COMMUNITY = 100;

  // A Pareto distribution with these has a mean of about 14 once it is rounded down and capped.
  private static final double LEAST_FOLLOWED = 6.5;
  private static final double PARETO_SHAPE = 1.8;
  private static final int MOST_FOLLOWED = 5000;

  /** A uniform number to this power is a rank in fame. The chance of rank r falls as r^-0.75. */
  private static final double FAME_SKEW = 4;

  private final int people;
  private final int[] byFame;
  private final int[] byCommunity;
  private final int[] seats;

  /** A graph of about so many quads. */
  public SocialGraph(long quads) {
    people = (int) Math.max(COMMUNITY, quads / QUADS_PER_PERSON / COMMUNITY * COMMUNITY);
    Random random = new Random(SEED);
    byFame = shuffled(random);
    byCommunity = shuffled(random);
    seats = new int[people];
    for (int seat = 0; seat < people; seat++) {
      seats[byCommunity[seat]] = seat;
    }
  }

  /** The same quads, in the same order, on every call. */
  public Stream<Quad> quads() {
    return IntStream.range(0, people).boxed().flatMap(person -> quadsOf(person).stream());
  }

  /** Pairs of people, drawn evenly. */
  public List<Arguments> pairs(int count) {
    Random random = new Random(SEED + 1);
    return Stream.generate(
            () -> new Arguments(person(random.nextInt(people)), person(random.nextInt(people))))
        .limit(count)
        .toList();
  }

  /** Those with the most followers. */
  public List<Arguments> celebrities(int count) {
    return IntStream.range(0, count).mapToObj(rank -> Arguments.of(person(byFame[rank]))).toList();
  }

  private List<Quad> quadsOf(int person) {
    SplittableRandom random = new SplittableRandom(SEED << Integer.SIZE | person);
    double wanted = LEAST_FOLLOWED / Math.pow(1 - random.nextDouble(), 1 / PARETO_SHAPE);
    int count = (int) Math.min(wanted, Math.min(MOST_FOLLOWED, people / 2));
    Set<Integer> followed = new LinkedHashSet<>();
    while (followed.size() < count) {
      int other =
          random.nextBoolean()
              ? byCommunity[seats[person] / COMMUNITY * COMMUNITY + random.nextInt(COMMUNITY)]
              : byFame[(int) (people * Math.pow(random.nextDouble(), FAME_SKEW))];
      if (other != person) {
        followed.add(other);
      }
    }
    Iri self = person(person);
    List<Quad> quads = new ArrayList<>();
    quads.add(new Quad(self, NAME, literal("Person " + person), label(random)));
    quads.add(new Quad(self, MEMBER_OF, EVERYBODY, label(random)));
    followed.forEach(other -> quads.add(new Quad(self, FOLLOWS, person(other), label(random))));
    return quads;
  }

  private int[] shuffled(Random random) {
    List<Integer> all =
        IntStream.range(0, people).boxed().collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(all, random);
    return all.stream().mapToInt(Integer::intValue).toArray();
  }

  private static Iri person(int number) {
    return iri(BASE + "person/" + number);
  }

  private static Iri label(SplittableRandom random) {
    return iri(BASE + "source/" + random.nextInt(LABELS));
  }
}
