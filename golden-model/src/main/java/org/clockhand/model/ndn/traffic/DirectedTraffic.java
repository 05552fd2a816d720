package org.clockhand.model.ndn.traffic;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.clockhand.model.ndn.store.Frame;
import org.clockhand.model.ndn.traffic.CollidingNames.Pair;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Sizes;
import org.clockhand.model.tlv.Tlv;

/**
 * Well-formed traffic for what random frames seldom or never reach. A wrong hash shows only in
 * which names collide, and the two fixed keys give each bit of {@code hash_key} both of its values.
 */
public enum DirectedTraffic implements Traffic {
  /** Names whose hashes are equal or differ in one bit, the edges of time, and full queues. */
  CORNERS {
    @Override
    public byte[] hashKey(long seed) {
      return CollidingNames.key();
    }

    @Override
    void write(PacketScript script, EngineSpec store, SplittableRandom random) {
      CollidingNames.EQUAL.forEach(pair -> confuse(script, pair));
      outliveFreshness(script);
      outliveInterests(script, 0, name -> {});
      // A store may know more of the last Interest in a bucket than of the others.
      var rivals = new Rivals(CollidingNames.key(), store.contentStore());
      outliveInterests(script, 2, name -> script.ask(rivals.of(name)));
      CollidingNames.ONE_BIT_APART.forEach(pair -> confuse(script, pair));
      flood(script, store.contentStore());
      wrapReplies(script, store.contentStore());
      lap(script, store.contentStore());
    }
  },

  /**
   * Names whose hashes are equal under the inverse key, and then more names than either table
   * holds.
   */
  OVERFLOW {
    @Override
    public byte[] hashKey(long seed) {
      return CollidingNames.inverseKey();
    }

    @Override
    void write(PacketScript script, EngineSpec store, SplittableRandom random) {
      confuse(script, CollidingNames.EQUAL_UNDER_INVERSE_KEY);
      int slots = store.entries() <= MOST_SLOTS_FILLED ? store.entries() : 0;
      for (int i = 1; i <= slots + slots / 32 + LEAST_EVICTIONS; i++) {
        script.fetch(numbered("", i));
        if (random.nextInt(i > slots ? 2 : 32) == 0) {
          script.ask(numbered("", random.nextInt(1, i + 1)));
        }
      }
      int pending = Math.min(store.contentStore().pending(), MOST_PENDING_FILLED);
      var rivals = new Rivals(CollidingNames.inverseKey(), store.contentStore());
      crowdOutInterests(script, pending, rivals);
      crowdOutChains(script, pending, rivals);
    }
  },

  /** Writes and reads of a few slots, so that any reset finds much under way, and soon shows it. */
  BUSY {
    @Override
    void write(PacketScript script, EngineSpec store, SplittableRandom random) {
      ContentStoreShape shape = store.contentStore();
      int most = Math.min(shape.maxPacketBytes(), SMALL_DATA_BEATS * shape.beatBytes());
      for (int round = 0; round < BUSY_ROUNDS; round++) {
        byte[] name = numbered("busy", round);
        script.fetchOfSize(name, random.nextInt(most / 2 + 16, most + 1));
        for (int hit = 0; hit < BUSY_HITS; hit++) {
          script.ask(numbered("busy", Math.max(0, round - random.nextInt(hit + 1))));
        }
      }
    }
  };

  private static final byte[] LOCALHOST =
      Tlv.element(Tlv.GENERIC_COMPONENT, "localhost".getBytes(US_ASCII));

  private static final int BUSY_ROUNDS = 300;
  private static final int BUSY_HITS = 4;
  private static final int SMALL_DATA_BEATS = 64;

  /** To fill more would take longer than the plain workload does. */
  public static final int MOST_SLOTS_FILLED = 1 << 14;

  private static final int MOST_PENDING_FILLED = 1 << 12;
  private static final int LEAST_EVICTIONS = 64;
  private static final int LONGEST_TOKEN = 32;

  /**
   * An input buffer holds a packet and at most so many more beats, rounded up to a power of two.
   */
  private static final int SPARE_BEATS = 768;

  /** The longest FreshnessPeriod spans several wraps of {@code now_ms}. */
  private static final int PERIOD_BITS = Integer.SIZE + 3;

  /** The longest InterestLifetime is beyond any that a forwarder grants. */
  private static final int LIFETIME_BITS = 31;

  /** Enough for the bench to block the sink, and for its queues to fill after that. */
  private static final int FLOOD_FRAMES = 192;

  abstract void write(PacketScript script, EngineSpec store, SplittableRandom random);

  @Override
  public FrameStream<Frame> open(EngineSpec store, long seed) {
    var random = new SplittableRandom(seed);
    var script = new PacketScript(store.contentStore(), random.split());
    write(script, store, random);
    return Traffic.frames(script.frames()).open(store, seed);
  }

  /** Each name meets the other's Data in its slot, and the other's Interest among those pending. */
  private static void confuse(PacketScript script, Pair pair) {
    script.ask(pair.first());
    script.offer(pair.second());
    script.ask(pair.second());
    script.fetch(pair.first());
    script.fetch(pair.second());
    script.ask(pair.first());
    script.ask(pair.second());
  }

  private static void outliveFreshness(PacketScript script) {
    for (int bit = 0; bit < PERIOD_BITS; bit++) {
      byte[] name = numbered("age", bit);
      script.fetchFreshFor(name, 1L << bit);
      script.waitFor((1L << bit) - 1);
      script.askForFresh(name);
      script.waitFor(1);
      script.askForFresh(name);
      script.ask(name);
    }
  }

  /** Data comes in the last millisecond of its Interest, and in the first after that. */
  private static void outliveInterests(PacketScript script, int first, Consumer<byte[]> meanwhile) {
    for (int late = 0; late <= 1; late++) {
      byte[] usual = numbered("usual", first + late);
      script.ask(usual);
      meanwhile.accept(usual);
      script.waitFor(Tlv.DEFAULT_LIFETIME_MILLIS - 1 + late);
      script.offer(usual);
      for (int bit = 0; bit < LIFETIME_BITS; bit++) {
        byte[] name = numbered("life", 4 * bit + first + late);
        script.askFor(name, 1L << bit);
        meanwhile.accept(name);
        script.waitFor((1L << bit) - 1 + late);
        script.offer(name);
      }
    }
  }

  /**
   * The first names give way, every other one to a name of its own bucket, and their Data is
   * refused. One under /localhost takes no place.
   */
  private static void crowdOutInterests(PacketScript script, int pending, Rivals rivals) {
    List<byte[]> names = new ArrayList<>();
    for (int i = 0; i < pending + LEAST_EVICTIONS; i++) {
      boolean isRival = i >= pending && i % 2 == 0;
      names.add(isRival ? rivals.of(names.get(i - pending)) : numbered("wait", i));
    }
    names.forEach(script::ask);
    script.ask(LOCALHOST);
    names.subList(0, LEAST_EVICTIONS + 1).forEach(script::offer);
    for (byte[] name : names.subList(pending, names.size())) {
      // It is then not the last of its bucket, so that the table itself must know it.
      script.ask(rivals.of(name));
      script.offer(name);
    }
  }

  /** Of three names in a bucket, the second gets its Data, the first gives way, the third stays. */
  private static void crowdOutChains(PacketScript script, int pending, Rivals rivals) {
    List<byte[]> names = new ArrayList<>();
    int chained = 3 * Math.min(pending / 3, LEAST_EVICTIONS);
    for (int i = 0; i < pending; i++) {
      names.add(i < chained && i % 3 > 0 ? rivals.of(names.get(i - 1)) : numbered("link", i));
    }
    names.forEach(script::ask);
    for (int i = 0; i < chained; i += 3) {
      script.offer(names.get(i + 1));
      script.ask(numbered("late", i));
      script.ask(numbered("late", i + 1));
      // One more Interest, which takes no place, so that the third is not among the most recent.
      script.ask(numbered("late", i + 1));
      script.offer(names.get(i + 2));
      script.ask(numbered("late", i + 2));
    }
  }

  /**
   * Interests that all start in the same place of the input buffer, more than there are parsers.
   * The last is a hit, unless what was read of an earlier one is taken for it.
   */
  private static void lap(PacketScript script, ContentStoreShape shape) {
    int beats = 1 << Sizes.addressBits(shape.windowBytes() / shape.beatBytes() + 1 + SPARE_BEATS);
    byte[] stored = numbered("l", 0);
    script.fetch(stored);
    for (int i = 0; i < shape.beatBytes() / 4; i++) {
      script.askPadded(numbered("", i), beats);
    }
    script.ask(stored);
  }

  /**
   * Replies with each length of PitToken, and on both sides of 253, from which a length is longer.
   */
  private static void wrapReplies(PacketScript script, ContentStoreShape shape) {
    for (int bytes : new int[] {240, 252, 253}) {
      byte[] name = numbered("lp", bytes);
      script.fetchOfSize(name, Math.min(bytes, shape.maxPacketBytes()));
      for (int token = 1; token <= LONGEST_TOKEN; token++) {
        script.askWithToken(name, token);
      }
    }
  }

  /**
   * A run of frames that pass, and a run of hits. A few dozen such Data fill any buffer. Queues of
   * packets fill only with short ones that the pending table need not see.
   */
  private static void flood(PacketScript script, ContentStoreShape shape) {
    int most = shape.maxPacketBytes();
    int bytes = Math.min(most, Math.max(SMALL_DATA_BEATS * shape.beatBytes(), most / 8));
    int last = FLOOD_FRAMES / 2;
    for (int i = 1; i <= last; i++) {
      script.fetchOfSize(numbered("big", i), bytes);
    }
    for (int i = 0; i < FLOOD_FRAMES; i++) {
      script.ask(numbered("big", last));
    }
    for (int i = 0; i < 3 * FLOOD_FRAMES; i++) {
      script.askPadded(LOCALHOST, 1);
    }
  }

  private static byte[] numbered(String kind, int number) {
    return Tlv.element(Tlv.GENERIC_COMPONENT, kind.getBytes(US_ASCII), Tlv.integer(number));
  }
}
