package org.clockhand.rtl.policy.chunk;

import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.fromBits;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.ChunkLayout;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.OpcShape;
import org.clockhand.rtl.formal.Contents;
import org.clockhand.rtl.formal.TrackedRequest;
import org.clockhand.rtl.formal.TrackedResponse;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;

/**
 * The resident chunks of the object of the prover's key.
 *
 * @param held how many there are; they are the object's first
 * @param slots their slots, by chunk
 * @param inUse how many slots hold a chunk of any object
 */
record ResidentPrefix(OpcShape shape, Signal object, Signal held, List<Signal> slots, Signal inUse)
    implements Contents {
  static ResidentPrefix follow(
      Component in,
      String name,
      EngineSpec spec,
      Signal anyKey,
      Signal taken,
      TrackedRequest request,
      TrackedResponse response) {
    Reg held = in.reg(name + "chunks_held", addressBits(spec.entries() + 2L), 0);
    List<Reg> slots =
        IntStream.range(0, spec.entries())
            .mapToObj(chunk -> in.reg(name + "slot_of_chunk" + chunk, spec.slotBits()))
            .toList();
    Reg inUse = in.reg(name + "slots_in_use", held.width(), 0);
    Signal object = anyKey.high(spec.keyBits() - spec.chunkLayout().bits());
    var now = new ResidentPrefix(OpcShape.of(spec), object, held, List.copyOf(slots), inUse);
    ResidentPrefix next = now.after(request, response);
    in.when(
        taken,
        () -> {
          held.next(next.held);
          inUse.next(next.inUse);
          IntStream.range(0, slots.size())
              .forEach(chunk -> slots.get(chunk).next(next.slots.get(chunk)));
        });
    return now;
  }

  @Override
  public ResidentPrefix after(TrackedRequest request, TrackedResponse response) {
    Signal gains = response.valid().and(response.stored()).and(isOwn(request.key()));
    Signal loses = response.valid().and(loses(response));
    Signal afterStore =
        response.evicted().mux(inUse.sub(response.freed().resize(inUse.width())), inUse.add(1));
    return new ResidentPrefix(
        shape,
        object,
        gains.mux(held.add(1), loses.mux(held.sub(1).gate(response.freed().none()), held)),
        IntStream.range(0, slots.size())
            .mapToObj(chunk -> gains.and(held.eq(chunk)).mux(response.slot(), slots.get(chunk)))
            .toList(),
        response.valid().and(response.stored()).mux(afterStore, inUse));
  }

  @Override
  public Signal agreesOnResidency(TrackedRequest request, TrackedResponse response) {
    return response.hit().eq(chunkOf(request.key()).lt(wide(held)));
  }

  /**
   * A hit names the slot that the chunk was stored in. Only the next chunk is stored, and a store
   * that takes one of the object's slots names the chunk that held it. That is the last one, unless
   * all leave to make way for a new object.
   */
  @Override
  public Signal agreesOnSlots(TrackedRequest request, TrackedResponse response) {
    Signal own = isOwn(request.key());
    Signal chunk = chunkOf(request.key());
    Signal lost = chunkOf(response.evictedKey());
    Signal last = wide(held.sub(1));
    Signal inSlot = chunksIn(response.slot());
    Signal leavesInOrder =
        response
            .freed()
            .none()
            .mux(lost.eq(last), wide(response.freed()).eq(last).and(chunk.none()));
    return allOf(
        List.of(
            own.and(response.hit()).implies(inSlot.bit(chunk)),
            own.and(response.stored()).implies(chunk.eq(wide(held)).andNot(loses(response))),
            response
                .stored()
                .implies(response.slot().lt(slots.size()).and(inSlot.any().eq(loses(response)))),
            loses(response).implies(inSlot.bit(lost).and(leavesInOrder))));
  }

  /** A new object evicts an old one while slots are free, if there is no entry for it. */
  @Override
  public Signal evictsInNeed(TrackedResponse response) {
    return TRUE;
  }

  /** The first chunk, or the next while the object has room without taking from another. */
  @Override
  public Signal owesSlotTo(Signal key) {
    Signal hasRoom = shape.fixed() ? held.lt(shape.mostChunks()) : inUse.lt(shape.entries());
    return isOwn(key).and(chunkOf(key).eq(wide(held))).and(held.none().or(hasRoom));
  }

  /** There is no place here for a second slot, and a resident chunk cannot be the next one. */
  @Override
  public Signal holdsOnce(Signal anyKey) {
    return TRUE;
  }

  @Override
  public Signal canonical() {
    return concat(
        inUse,
        held,
        fromBits(
            IntStream.range(0, slots.size())
                .mapToObj(chunk -> slots.get(chunk).gate(held.gt(chunk)))
                .toList()));
  }

  /** A bit for each resident chunk that has this slot. */
  public Signal chunksIn(Signal slot) {
    return fromBits(
        IntStream.range(0, slots.size())
            .mapToObj(chunk -> held.gt(chunk).and(slots.get(chunk).eq(slot)))
            .toList());
  }

  private Signal loses(TrackedResponse response) {
    return response.evicted().and(isOwn(response.evictedKey()));
  }

  private Signal isOwn(Signal key) {
    return key.high(object.width()).eq(object);
  }

  private Signal chunkOf(Signal key) {
    return wide(key.width() == object.width() ? zeros(1) : key.low(key.width() - object.width()));
  }

  private static Signal wide(Signal number) {
    return number.zeroExtend(ChunkLayout.MAX_BITS);
  }
}
