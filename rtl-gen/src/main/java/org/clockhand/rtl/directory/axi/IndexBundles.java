package org.clockhand.rtl.directory.axi;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;
import static org.clockhand.model.spec.port.Field.number;
import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;

import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.AxiIndexShape.Region;
import org.clockhand.model.spec.CoreShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.EnginePorts;
import org.clockhand.model.spec.port.EnginePorts.Request;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Signal;

/** What the streams inside the directory carry. */
record IndexBundles(AxiIndexShape shape, Request request) {
  static final int WAY_BITS = addressBits(AxiIndexShape.WAYS);

  /** A request, and where to look for its key. */
  record Question(Field op, Field key, Field bucket) implements Bundle {}

  /** What a bucket says of a key. */
  record Finding(Field used, Field found, Field way, Field record, Field slot) implements Bundle {}

  /** A question that was put to the memory. */
  record Sent(Question question, Field stamp) implements Bundle {}

  /** The memory's answer to it, which may be out of date. */
  record LookUp(Sent sent, Finding finding, Field spoilt) implements Bundle {}

  /** The answer as it would be if all earlier requests had taken effect in the memory. */
  record Verdict(Question question, Finding finding) implements Bundle {}

  /** A key with its cell and its record, either of which can be written from this. */
  record Link(Field key, Field cell, Field record, Field slot, Field lives) implements Bundle {}

  /** What a record holds. */
  record Contents(Field key, Field cell, Field slot) implements Bundle {}

  /** The number of a record, or of 16 words that are read at once. */
  record Address(Field number) implements Bundle {}

  static IndexBundles of(EngineSpec spec) {
    return new IndexBundles(AxiIndexShape.of(spec), EnginePorts.of(spec).requests().bundle());
  }

  Question question() {
    return new Question(
        request.op(), request.key(), number("bucket", shape.bucketBits(), "The key's bucket"));
  }

  Finding finding() {
    return new Finding(
        bits("used", AxiIndexShape.WAYS, "A bit for each way that holds a key"),
        flag("found", "One of them holds this key"),
        number("way", WAY_BITS, "That way"),
        record(),
        slot());
  }

  Sent sent() {
    return new Sent(
        question(),
        number("stamp", stampBits(), "How many cell writes had been answered when it was sent"));
  }

  /**
   * No count may come round while a look-up is under way. Where entries move, a single store can
   * swap them all, and then write four cells for each.
   */
  int stampBits() {
    CoreShape core = shape.core();
    int swaps = core.moves() ? core.positionBits() + 2 + addressBits(AxiIndexShape.LOOK_UPS) : 0;
    return Math.max(CellLog.POINTER_BITS, swaps + 1);
  }

  LookUp lookUp() {
    return new LookUp(sent(), finding(), flag("spoilt", "It must be sent again"));
  }

  Verdict verdict() {
    return new Verdict(question(), finding());
  }

  Link link() {
    return new Link(
        request.key(), cell(), record(), slot(), flag("lives", "The key keeps its cell"));
  }

  Contents contents() {
    return new Contents(request.key(), cell(), slot());
  }

  Address bucketAddress() {
    return new Address(number("number", shape.bucketBits(), "The bucket"));
  }

  Address recordAddress() {
    return new Address(number("number", shape.recordBits(), "The record"));
  }

  Address lineAddress() {
    return new Address(number("number", shape.recordBits() - WAY_BITS, "The line of 16 records"));
  }

  /** The number of the record for a position of this region. */
  Signal recordOf(Region region, Signal position) {
    Signal inRegion = position.zeroExtend(shape.regionPositionBits());
    return shape.regionBits() == 0
        ? inRegion
        : concat(constant(region, shape.regionBits()), inRegion);
  }

  Signal isGhost(Signal record) {
    return shape.core().ghostKeys() ? record.bit(shape.regionPositionBits()) : FALSE;
  }

  private Field cell() {
    return number("cell", shape.cellBits(), "The key's cell: a bucket above a way");
  }

  private Field record() {
    return number("record", shape.recordBits(), "The key's record: a position, below any region");
  }

  private Field slot() {
    CoreShape core = shape.core();
    return number("slot", core.positionBits(), "An entry's payload slot").onlyIf(core.moves());
  }
}
