package org.clockhand.model.ndn.traffic;

import java.util.SplittableRandom;
import org.clockhand.model.ndn.Tlv;
import org.clockhand.model.ndn.traffic.Twins.Pair;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.EngineSpec;

/**
 * Well-formed traffic for what random frames seldom or never reach. A wrong hash shows only in which
 * names collide, and the two keys here give each bit of {@code hash_key} both of its values.
 */
public enum DirectedTraffic implements Traffic {
  /** Names whose hashes are equal or differ in one bit, the edges of freshness, and full queues. */
  CORNERS {
    @Override
    public byte[] hashKey(long seed) {
      return Twins.key();
    }

    @Override
    void write(Exchange exchange, EngineSpec store, SplittableRandom random) {
      Twins.EQUAL.forEach(pair -> confuse(exchange, pair));
      outliveFreshness(exchange);
      Twins.ONE_BIT_APART.forEach(pair -> tellApart(exchange, pair));
      flood(exchange, store.contentStore());
    }
  },

  /** Names whose hashes are equal under the inverse key, and then more names than slots. */
  OVERFLOW {
    @Override
    public byte[] hashKey(long seed) {
      return Twins.inverseKey();
    }

    @Override
    void write(Exchange exchange, EngineSpec store, SplittableRandom random) {
      confuse(exchange, Twins.EQUAL_UNDER_INVERSE_KEY);
      int slots = Math.min(store.entries(), MOST_SLOTS_FILLED);
      for (int i = 1; i <= slots + slots / 8 + LEAST_EVICTIONS; i++) {
        exchange.fetch(numbered(i));
        if (random.nextInt(i > slots ? 2 : 8) == 0) {
          exchange.ask(numbered(random.nextInt(1, i + 1)));
        }
      }
    }
  };

  /** To fill more would take longer than the plain workload does. */
  private static final int MOST_SLOTS_FILLED = 1 << 14;

  private static final int LEAST_EVICTIONS = 64;

  /** The longest FreshnessPeriod spans several wraps of {@code now_ms}. */
  private static final int PERIOD_BITS = Integer.SIZE + 3;

  /** Enough for the bench to block the sink, and for its queues to fill after that. */
  private static final int FLOOD_FRAMES = 192;

  abstract void write(Exchange exchange, EngineSpec store, SplittableRandom random);

  @Override
  public FrameStream open(EngineSpec store, long seed) {
    var random = new SplittableRandom(seed);
    var exchange = new Exchange(store.contentStore(), random.split());
    write(exchange, store, random);
    return Traffic.frames(exchange.frames()).open(store, seed);
  }

  /** Each name meets the other's Data in its slot, and the other's Interest among those pending. */
  private static void confuse(Exchange exchange, Pair pair) {
    exchange.ask(pair.first());
    exchange.offer(pair.second());
    exchange.ask(pair.second());
    tellApart(exchange, pair);
  }

  private static void tellApart(Exchange exchange, Pair pair) {
    exchange.fetch(pair.first());
    exchange.fetch(pair.second());
    exchange.ask(pair.first());
    exchange.ask(pair.second());
  }

  private static void outliveFreshness(Exchange exchange) {
    for (int bit = 0; bit < PERIOD_BITS; bit++) {
      byte[] name = numbered(bit);
      exchange.fetchFreshFor(name, 1L << bit);
      exchange.waitFor((1L << bit) - 1);
      exchange.askForFresh(name);
      exchange.waitFor(1);
      exchange.askForFresh(name);
      exchange.ask(name);
    }
  }

  /** A run of frames that pass, and a run of hits. A few dozen such Data fill any buffer. */
  private static void flood(Exchange exchange, ContentStoreShape shape) {
    int most = shape.maxPacketBytes();
    int bytes = Math.min(most, Math.max(256, most / 8));
    int last = PERIOD_BITS + FLOOD_FRAMES / 2;
    for (int i = PERIOD_BITS; i <= last; i++) {
      exchange.fetchOfSize(numbered(i), bytes);
    }
    for (int i = 0; i < FLOOD_FRAMES; i++) {
      exchange.ask(numbered(last));
    }
  }

  private static byte[] numbered(int number) {
    return Tlv.element(Tlv.GENERIC_COMPONENT, Tlv.integer(number));
  }
}
