package io.quadrille.conformance.faults;

import io.quadrille.StoreConfig;
import io.quadrille.conformance.Clause;
import java.nio.file.Path;

/** One realistic way to break a backend, the clause that it breaks, and a test that catches it. */
public enum Fault {
  CANONICAL_NUMBERS(Clause.EXACT_TERMS, "aLoadStoresTheSameTermsAsATransaction"),
  CASE_BLIND_COLLATION(Clause.EXACT_TERMS, "everyKindOfTermComesBackUnchangedFromAnyPosition"),
  KEYS_OF_A_PREFIX(Clause.TERM_SIZE, "longTermsThatDifferInTheLastCharacterAreDistinct"),
  NO_LABEL_MEANS_ANY(Clause.PATTERNS, "theLabelIsPartOfAQuadsIdentity"),
  REFERENCES_FROM_THE_REQUEST(Clause.NODES, "removingWhatIsAbsentTakesNoNodeAway"),
  TOMBSTONES_FOR_EVER(Clause.NODES, "aQuadCanComeAndGoAnyNumberOfTimes"),
  GHOST_NODES(Clause.NODES, "retainNodesKeepsExactlyTheTermsInUse"),
  HIDES_THE_SYSTEM_LABEL(Clause.SYSTEM_LABEL, "theSpiHidesNothing"),
  MERGES_EQUAL_PROBES(Clause.BATCHES, "equalProbesEachGetRowsFarPastOneBatch"),
  ONE_ESTIMATE_FOR_ALL(Clause.ESTIMATES, "estimatesAreNeverNegativeAndRankANodeBelowTheWholeStore"),
  SWALLOWS_ERRORS(Clause.ALL_OR_NOTHING, "changesThatFailWhileBeingReadLeaveNoTrace"),
  LOSES_SELF_LOOPS(Clause.ORDERED_CHANGES, "historiesOnAFewTerms"),
  COUNTS_THE_REQUEST(Clause.REAL_CHANGES, "aCommitCountsOnlyWhatReallyChanged"),
  VERSION_FOR_EVERY_CALL(Clause.VERSIONS, "theVersionRisesExactlyWhenSomethingChanges"),
  IGNORES_THE_DEMANDED_VERSION(Clause.CONDITIONS, "aDemandedVersionMustBeTheCurrentOne"),
  PREPARES_ON_A_REPLICA(Clause.SERIALIZABLE, "racingUpdatesLoadsAndSnapshotsFitOneSerialOrder"),
  TURNS_WITHIN_ONE_PROCESS(Clause.SERIALIZABLE, "racingUpdatesLoadsAndSnapshotsFitOneSerialOrder"),
  LATE_SNAPSHOT(Clause.FIXED_SNAPSHOTS, "aSnapshotIsFixedWhenOpenedAndNotAtItsFirstRead"),
  COMMITS_IN_TWO_PARTS(Clause.WHOLE_COMMITS, "aReaderSeesNoPartOfAWriteThatIsUnderWay"),
  READS_FROM_A_REPLICA(Clause.FRESH_SNAPSHOTS, "eachCommitIsVisibleWhenItReturns"),
  READERS_LOCK_OUT_WRITERS(Clause.NO_WAITING, "aThreadMayWriteForEachRowThatItReads"),
  SNAPSHOTS_OF_ONE_THREAD(Clause.THREADS, "aSnapshotAndItsCursorsMayMoveBetweenThreads"),
  LOADS_AS_IT_READS(Clause.FAILED_LOADS, "aSourceThatFailsLeavesNothingBehind"),
  LOADS_THROUGH_THE_HEAP(Clause.STREAMING_LOADS, "aSourceLargerThanTheHeapLoadsToItsEnd"),
  READS_ONE_PAGE(Clause.TRAVERSALS, "nothingIsCutOffSilently"),
  JOINS_DISTINCT(Clause.PUSHED_JOINS, "randomOffersGiveTheRowsOfNestedLoops"),
  JOINS_HIDDEN_QUADS(Clause.PUSHED_JOINS, "randomOffersGiveTheRowsOfNestedLoops"),
  COMPARES_NUMBERS_AS_TEXT(
      Clause.PUSHED_FILTERS, "everyComparisonWithEveryAwkwardValueIsExactOrLeftUndone"),
  LIMITS_BEFORE_FILTERING(
      Clause.PUSHED_FILTERS, "everyComparisonWithEveryAwkwardValueIsExactOrLeftUndone"),
  LIKE_AS_IN_SQL(Clause.PUSHED_FILTERS, "everyTextPatternIsExactOrLeftUndone"),
  INTERRUPT_CLOSES_THE_FILE(Clause.INTERRUPTS, "anInterruptedWriteEitherCommitsOrSaysThatItDidNot"),
  EMPTY_AFTER_CLOSE(Clause.CLOSING, "closingAStoreEndsTheReadsOfItsSnapshots"),
  CREATES_WHEN_READING(Clause.NEW_STORES, "openingReadOnlyDoesNotCreateAMissingStore"),
  REPLAYS_AS_ONE_COMMIT(Clause.REOPENING, "aReopenedStoreGoesOnFromItsQuadsAndItsVersion"),
  NO_LOCK(Clause.PROCESSES, "aSecondProcessIsAdmittedExactlyIfTheStoreIsShared"),
  ACKNOWLEDGES_FROM_A_BUFFER(
      Clause.CRASHES, "aKilledWriterLeavesEveryAcknowledgedCommitAndNoPartialOne"),
  LOGS_REMOVALS_LATER(Clause.CRASHES, "aKilledWriterLeavesEveryAcknowledgedCommitAndNoPartialOne"),
  LOADS_PAST_THE_JOURNAL(Clause.CRASHES, "aKilledLoadLeavesASoundStoreAndCanBeRunAgain"),
  COMPACTS_IN_PLACE(Clause.CRASHES, "aKilledCompactionLosesNothing"),
  LEAKS_TERMS(Clause.VERIFYING, "aSoundStoreVerifiesAndStaysAsItIs"),
  COMPACTS_UNDER_READERS(Clause.COMPACTING, "openSnapshotsAndCursorsOutliveACompaction");

  public final Clause clause;
  public final String test;

  Fault(Clause clause, String test) {
    this.clause = clause;
    this.test = test;
  }

  /** The kind of store that has this fault, without it. */
  public StoreConfig soundStoreIn(Path directory) {
    if (clause == Clause.SERIALIZABLE) {
      return StoreConfig.of("faulty", SharedStore.PREFIX + directory);
    }
    boolean durable = clause.number().startsWith("8.");
    boolean joining = clause == Clause.PUSHED_JOINS || clause == Clause.PUSHED_FILTERS;
    return StoreConfig.of("faulty", durable ? directory.resolve("journal").toString() : "")
        .withOption("joins", Boolean.toString(joining));
  }

  public StoreConfig storeIn(Path directory) {
    return soundStoreIn(directory).withOption("fault", name());
  }
}
