package org.clockhand.rtl.engine;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.TimingRevision;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.RegisterStage;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.SkidBuffer;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.unit.KeyIndex;

/** A content-store directory: the key index, a policy's replacer, and a buffer for responses. */
public final class Engine extends Component {
  /** Five stages of the index and two buffered responses. */
  static final int MOST_IN_FLIGHT = 7;

  /** Fields {@code op} and {@code key}; for RXI also {@code window}. */
  public final Stream requests;

  /**
   * Fields {@code hit, stored, ghost, slot, evicted} and {@code evicted_key}; for OPC also {@code
   * freed}.
   */
  public final Stream responses;

  private Engine(EngineSpec spec) {
    super("engine");
    comment(
        "Content-store directory: %s, %d entries, %d-bit keys, hash seed %d."
            .formatted(spec.policy(), spec.entries(), spec.keyBits(), spec.seed()));
    requests = Stream.input(this, "req", requestFields(spec));
    responses = Stream.output(this, "rsp", responseFields(spec));
    comment(TimingRevision.STAMP);
    PortAssertions.addTo(this, spec);
  }

  Engine(EngineSpec spec, ChunkDirectory directory) {
    this(spec);
    requests.connectTo(instance("policy", directory).requests);
    directory.responses.connectTo(responseBuffer());
  }

  Engine(EngineSpec spec, Replacer policy) {
    this(spec);
    KeyIndex index =
        instance(
            "index",
            new KeyIndex(spec.entries(), spec.keyBits(), spec.seed(), policy.keepsGhostKeys()));
    instance("policy", policy);
    Stream result = responseBuffer();

    index.requestValid.set(requests.valid());
    index.requestOp.set(requests.field("op"));
    index.requestKey.set(requests.field("key"));
    requests.ready().set(index.requestReady);
    index.hold.set(policy.clearing());
    Signal mayAnswer = wire("may_answer", result.ready().and(policy.ready()));
    index.mayAnswer.set(mayAnswer);
    // Nothing else is queued during a store, so room at its start is room at its end.
    index.mayStore.set(result.ready());

    policy.request.set(index.wantsSlot);
    index.grant.set(policy.grant);
    index.grantSlot.set(policy.slot);
    index.grantEvicts.set(policy.evicts);
    Signal touch = index.touches.and(mayAnswer).named("touch");
    policy.connect(index, touch);
    assertThat("grant_answers_a_request", policy.grant.implies(index.wantsSlot));
    assertThat("no_use_during_a_store", touch.and(index.wantsSlot.or(index.stored)).not());
    assertThat("store_has_room_to_answer", index.stored.implies(result.ready()));

    Signal evicted = wire("evicted", index.stored.and(index.evicted));
    result.valid().set(index.answers.and(mayAnswer).or(index.stored));
    result.field("hit").set(index.headHit);
    result.field("stored").set(index.stored);
    result.field("ghost").set(index.stored.and(policy.ghostHit(index)));
    result
        .field("slot")
        .set(index.stored.mux(index.storedSlot, index.headNumber.gate(index.headHit)));
    result.field("evicted").set(evicted);
    result.field("evicted_key").set(index.evictedKey.gate(evicted));
  }

  private Stream responseBuffer() {
    // With both buffers, no output depends on an input of the same cycle.
    SkidBuffer skid = instance("skid", new SkidBuffer(responses.fields()));
    RegisterStage.after(this, "response", skid.out).connectTo(responses);
    return skid.in;
  }

  static List<Stream.Field> requestFields(EngineSpec spec) {
    List<Stream.Field> fields =
        new ArrayList<>(
            List.of(new Stream.Field("op", 2), new Stream.Field("key", spec.keyBits())));
    if (spec.windowBits() > 0) {
      fields.add(new Stream.Field("window", spec.windowBits()));
    }
    return fields;
  }

  static List<Stream.Field> responseFields(EngineSpec spec) {
    List<Stream.Field> fields =
        new ArrayList<>(
            List.of(
                new Stream.Field("hit", 1),
                new Stream.Field("stored", 1),
                new Stream.Field("ghost", 1),
                new Stream.Field("slot", spec.slotBits()),
                new Stream.Field("evicted", 1),
                new Stream.Field("evicted_key", spec.keyBits())));
    if (spec.freedBits() > 0) {
      fields.add(new Stream.Field("freed", spec.freedBits()));
    }
    return fields;
  }
}
