package io.quadrille.kv.internal.rocksdb;

import io.quadrille.kv.internal.layer.Keys;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompressionType;
import org.rocksdb.InfoLogLevel;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.WALRecoveryMode;

/** RocksDB's options, with the native objects that they refer to. It outlives what it opens. */
final class Tuning implements AutoCloseable {
  /** The cache of a database that is used in passing. */
  static final long SMALL_CACHE_BYTES = 32 << 20;

  private static final long MEMTABLE_BYTES = 32 << 20;
  private static final int BLOOM_BITS_PER_KEY = 10;

  static {
    // Here, a failure is a LinkageError, now and at each later attempt.
    RocksDB.loadLibrary();
  }

  private final LRUCache cache;
  private final BloomFilter filter;
  private final Options options;

  Tuning(long cacheBytes) {
    cache = new LRUCache(cacheBytes);
    filter = new BloomFilter(BLOOM_BITS_PER_KEY);
    options = new Options();
    // Every read is a seek, which a filter of whole keys cannot answer. One of key spaces can.
    options.useFixedLengthPrefixExtractor(Keys.SPACE_BYTES);
    options.setTableFormatConfig(
        new BlockBasedTableConfig()
            .setBlockCache(cache)
            .setFilterPolicy(filter)
            .setWholeKeyFiltering(false)
            // A block has only a few entries, so each may as well be a target of binary search.
            .setBlockRestartInterval(1));
    options.setCompressionType(CompressionType.LZ4_COMPRESSION);
    options.setWriteBufferSize(MEMTABLE_BYTES);
    // The default would drop every commit behind a damaged one, without a word.
    options.setWalRecoveryMode(WALRecoveryMode.TolerateCorruptedTailRecords);
    // An instance that only reads must keep its files when a later one compacts them away.
    options.setMaxOpenFiles(-1);
    options.setMaxFileOpeningThreads(1);
    options.setAllowFAllocate(false);
    options.setAvoidFlushDuringShutdown(true);
    options.setInfoLogLevel(InfoLogLevel.WARN_LEVEL);
    options.setKeepLogFileNum(2);
    options.setMaxLogFileSize(1 << 20);
    options.setStatsDumpPeriodSec(0);
    options.setStatsPersistPeriodSec(0);
  }

  /** For seeks that end with their key space. */
  static ReadOptions withinSpace() {
    ReadOptions reading = new ReadOptions();
    reading.setPrefixSameAsStart(true);
    return reading;
  }

  /** For one pass over all key spaces. */
  static ReadOptions throughout() {
    ReadOptions reading = new ReadOptions();
    reading.setTotalOrderSeek(true);
    reading.setFillCache(false);
    return reading;
  }

  Options options() {
    return options;
  }

  @Override
  public void close() {
    options.close();
    filter.close();
    cache.close();
  }
}
