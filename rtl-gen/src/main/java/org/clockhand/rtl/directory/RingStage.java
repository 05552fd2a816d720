package org.clockhand.rtl.directory;

import static org.clockhand.model.spec.Sizes.addressBits;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/** A request with its hash, as it travels round the key index. */
public record RingStage(
    Signal valid, Signal op, Signal key, Signal fingerprint, List<Signal> buckets) {
  /** This stage if {@code condition} holds, else the other. */
  RingStage orElse(Signal condition, RingStage other) {
    return new RingStage(
        condition.mux(valid, other.valid),
        condition.mux(op, other.op),
        condition.mux(key, other.key),
        condition.mux(fingerprint, other.fingerprint),
        IntStream.range(0, buckets.size())
            .mapToObj(
                t -> condition.mux(buckets.get(t), other.buckets.get(t)).named("read_bucket" + t))
            .toList());
  }

  /** Declares the registers of a stage, to be loaded with {@link Registers#load}. */
  static Registers registers(Component in, String name, Stage like, IndexShape shape) {
    return new Registers(
        in.reg(name + "_valid", 1, 0).comment("The " + name + " stage holds a request."),
        in.reg(name + "_op", like.op().width()).comment("Its operation."),
        in.reg(name + "_key", like.key().width()).comment("Its key."),
        in.reg(name + "_fingerprint", shape.fingerprintBits()).comment("Its key's fingerprint."),
        IntStream.range(0, IndexShape.TABLES)
            .mapToObj(
                t ->
                    in.reg(name + "_bucket" + t, addressBits(shape.buckets()))
                        .comment("Its bucket in table " + t + "."))
            .toList());
  }

  /** The registers of a stage. */
  public record Registers(Reg valid, Reg op, Reg key, Reg fingerprint, List<Reg> buckets) {
    public Stage request() {
      return new Stage(valid, op, key);
    }

    RingStage value() {
      return new RingStage(valid, op, key, fingerprint, List.copyOf(buckets));
    }

    void load(RingStage from) {
      valid.next(from.valid);
      op.next(from.op);
      key.next(from.key);
      fingerprint.next(from.fingerprint);
      for (int t = 0; t < buckets.size(); t++) {
        buckets.get(t).next(from.buckets.get(t));
      }
    }
  }
}
