package org.clockhand.model.policy;

import org.clockhand.model.policy.car.Car;
import org.clockhand.model.policy.car.CompactCar;
import org.clockhand.model.policy.chunk.Opc;
import org.clockhand.model.policy.chunk.Rxi;
import org.clockhand.model.policy.chunk.Windows;
import org.clockhand.model.policy.cush.Cush;
import org.clockhand.model.policy.cush.CushPlus;
import org.clockhand.model.policy.rival.Arc;
import org.clockhand.model.policy.rival.ClockPro;
import org.clockhand.model.policy.rival.Lfu;
import org.clockhand.model.policy.rival.Lirs;
import org.clockhand.model.policy.rival.RandomVictim;
import org.clockhand.model.policy.rival.S3Fifo;
import org.clockhand.model.policy.sieve.Sieve;
import org.clockhand.model.policy.simple.Clock;
import org.clockhand.model.policy.simple.Fifo;
import org.clockhand.model.policy.simple.Lru;
import org.clockhand.model.spec.CushPlusShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.model.spec.InputException;
import org.clockhand.model.spec.OpcShape;
import org.clockhand.model.spec.PolicySpec;
import org.clockhand.model.spec.RxiShape;

/** The registry of policy models. */
public final class Policies {
  private Policies() {}

  /** Refuses a size that no cache can have. */
  public static void checkSize(int entries) {
    if (entries < 1 || entries > EngineSpec.MAX_ENTRIES) {
      throw new InputException(
          "A cache cannot have %d entries. Choose 1 to %d."
              .formatted(entries, EngineSpec.MAX_ENTRIES));
    }
  }

  /** An empty cache. The seed chooses the hash functions of a policy that has any. */
  public static Policy create(PolicySpec spec, int entries, long seed) {
    checkSize(entries);
    return switch (spec.name()) {
      case "fifo" -> new Fifo(entries);
      case "lru" -> new Lru(entries);
      case "car" -> new Car(entries, spec.options());
      case "clock" -> new Clock(entries, spec.maxMoves());
      case "compact-car" -> new CompactCar(entries, spec.options(), seed);
      case "cush" -> new Cush(entries, FlagShape.of(spec, entries, seed), spec.maxMoves());
      case "cush-plus" -> new CushPlus(CushPlusShape.of(spec.options(), entries, seed));
      case "sieve" -> new Sieve(entries, spec.options());
      case "opc" -> new Opc(OpcShape.of(spec.options(), entries, spec.chunkLayout()));
      case "rxi" ->
          new Rxi(
              RxiShape.of(spec.options(), entries, spec.chunkLayout()),
              new Windows(spec.options()));
      case "random" -> new RandomVictim(entries, seed);
      case "lfu" -> new Lfu(entries);
      case "arc" -> new Arc(entries);
      case "lirs" -> new Lirs(entries);
      case "clock-pro" -> new ClockPro(entries, spec.options(), seed);
      case "s3-fifo" -> new S3Fifo(entries, spec.options().integer("promote"));
      case "opt" ->
          throw new InputException(
              "opt must know all requests in advance, so it runs only in a simulation of one"
                  + " cache. Choose another policy.");
      default -> throw new IllegalStateException("No model is registered for " + spec.name());
    };
  }
}
