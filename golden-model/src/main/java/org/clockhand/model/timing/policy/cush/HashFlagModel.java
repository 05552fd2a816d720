package org.clockhand.model.timing.policy.cush;

import java.util.List;
import java.util.SplittableRandom;
import org.clockhand.model.hash.GhostHash;
import org.clockhand.model.policy.cush.GhostFlags;
import org.clockhand.model.spec.FlagShape;
import org.clockhand.model.spec.Op;
import org.clockhand.model.timing.part.KeyedRandom;
import org.clockhand.model.timing.part.PartModel;
import org.clockhand.model.timing.part.PortValues;
import org.clockhand.model.timing.part.Transaction;

/** The hash-flag unit. Each request of the source draws what is done with its key. */
final class HashFlagModel implements PartModel {
  private static final int PHASE = 200;

  private final FlagShape shape;
  private final GhostHash hash;
  private final GhostFlags flags;
  private final KeyedRandom draws;
  private int served;
  private int switchOneIn = 1;

  HashFlagModel(FlagShape shape, long seed) {
    this.shape = shape;
    hash = new GhostHash(shape);
    flags = new GhostFlags(shape);
    draws = new KeyedRandom(seed);
  }

  @Override
  public Pace pace() {
    return Pace.PIPELINED;
  }

  @Override
  public int clearCycles() {
    return shape.words();
  }

  @Override
  public Served serve(Op op, long key) {
    SplittableRandom random = draws.after(key);
    // In some phases the tables switch in every cycle, and in others they fill up.
    if (served++ % PHASE == 0) {
      switchOneIn = 1 << random.nextInt(10);
    }
    boolean switches = random.nextInt(switchOneIn) == 0;
    boolean looksUp = random.nextInt(4) > 0;
    boolean inserts = random.nextInt(3) == 0;
    var transaction =
        new Transaction(
            new PortValues()
                .with("req_switches", switches)
                .with("req_looks_up", looksUp)
                .with("req_inserts", inserts)
                .with("req_hash", hash.of(key)));
    if (switches) {
      flags.switchTables();
    }
    boolean hit = looksUp && flags.contains(key);
    if (looksUp) {
      transaction.answeredAfter(1, new PortValues().with("rsp_hit", hit));
    }
    if (inserts) {
      flags.add(key);
    }
    return new Served(hit, false, List.of(transaction));
  }
}
