package org.clockhand.rtl.policy.chunk;

import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.countOnes;
import static org.clockhand.rtl.hdl.Signals.ones;
import static org.clockhand.rtl.hdl.Signals.zeros;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.model.spec.OpcShape;
import org.clockhand.rtl.directory.proof.IndexClaims;
import org.clockhand.rtl.directory.proof.IndexState;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.formal.PortClaims;
import org.clockhand.rtl.formal.TrackedResponse;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.LinkedLists;
import org.clockhand.rtl.unit.Walk;

/**
 * OPC has the key index's lemmas, of objects. Its own walk the lists and chains while no request
 * has begun to change them, and the induction steps over one whole request.
 */
final class OpcClaims {
  /** The cycles of a store, beside those of a walk. */
  private static final int STORE = 5;

  private final OpcController opc;
  private final OpcShape shape;
  private final Claims claims;
  private final IndexClaims lemmas;
  private final IndexState index;

  /** The lists are whole, and no table has been written for the request at the head. */
  private final Signal settled;

  OpcClaims(OpcController opc, EngineClaims.Outside engine) {
    this.opc = opc;
    shape = opc.shape;
    // From a state that cannot be reached, a walk ends when its counter has gone round.
    int longest = (1 << opc.countBits) + 2 * STORE;
    claims = new Claims(engine.checker(), IndexClaims.INDUCTION_DEPTH, longest);
    var owner = new IndexClaims.Owner(opc.begins, isIdle().not(), Optional.empty(), longest, 0);
    lemmas = new IndexClaims(claims, engine, opc.index, owner, ResidentPrefix::follow);
    index = lemmas.index;
    settled = opc.phase.is(OpcController.Phase.DECIDE).or(isIdle().and(opc.lists.isAtRest()));
  }

  private Signal isIdle() {
    return opc.phase.is(OpcController.Phase.IDLE);
  }

  EngineClaims.Stated state() {
    PortClaims ports = lemmas.ports;
    claims.promiseAlso("transfers_are_sound", "head_is_right", "key_is_unique");
    ResidentPrefix prefix =
        (ResidentPrefix)
            InnerClaims.claim(
                claims, opc.responses, index.head(), ports, lemmas.buffered, index.refusesHead());
    claims.promise("only_first_chunks_name_objects", index.headStores().implies(opc.chunk.none()));
    Signal isKnown = opc.index.answers.and(opc.index.headHit);
    Signal isServed = opc.isNew.mux(opc.index.changes, isKnown);
    claims.contract(
        "answers_as_the_head_leaves",
        opc.phase.ordinal().le(OpcController.Phase.ANSWER.ordinal()),
        isIdle().or(isServed.and(index.rests())),
        index.answersAtOnce(),
        opc.responses.fire().eq(index.serves));
    Signal cached = claimObjects();
    claimChunks(cached, prefix);
    TrackedResponse response = ports.response;
    if (!shape.fixed()
        && shape.objects() > 1
        && shape.mostChunks() > 1
        && shape.objects() * shape.mostChunks() > shape.entries()) {
      claims.cover("steal", opc.shortens);
    }
    if (shape.mostChunks() > 1 && (shape.fixed() || shape.objects() < shape.entries())) {
      claims.cover("object_eviction", response.valid().and(response.freed().any()));
    }
    return new EngineClaims.Stated(claims.close(), lemmas.keyDependent());
  }

  /** Returns a bit for each object that has chunks. */
  private Signal claimObjects() {
    LinkedLists order = opc.lists;
    int objects = shape.objects();
    Walk cached = order.walk(0);
    Walk listed = shape.fixed() ? cached : cached.plus(order.walk(1));
    Signal unnamed = opc.unnamed;
    List<Signal> holds = new ArrayList<>(List.of(listed.covers(index.live)));
    holds.add(
        opc.allNamed.mux(
            index.live.all(), unnamed.lt(objects).and(index.live.eq(first(unnamed, objects)))));
    order.sizes.forEach(size -> holds.add(size.le(objects)));
    for (int id = 0; id < objects; id++) {
      Signal isRight =
          countOf(id).le(shape.mostChunks()).and(countOf(id).any().eq(cached.met().bit(id)));
      holds.add(index.live.bit(id).implies(isRight));
    }
    claims.contract("lists_are_whole", settled.implies(allOf(holds)));
    return cached.met();
  }

  private void claimChunks(Signal cached, ResidentPrefix prefix) {
    Walk used = new Walk(TRUE, zeros(shape.entries()));
    List<Signal> same = new ArrayList<>(List.of(lemmas.tracedIds().any().or(prefix.held().none())));
    for (int id = 0; id < shape.objects(); id++) {
      Signal count = countOf(id).gate(cached.bit(id)).zeroExtend(prefix.held().width());
      Signal isTraced = lemmas.tracedIds().bit(id);
      same.add(isTraced.implies(count.eq(prefix.held())));
      if (shape.fixed()) {
        for (int chunk = 0; chunk < shape.mostChunks(); chunk++) {
          Signal slot = constant((long) id * shape.share() + chunk, prefix.slots().get(0).width());
          same.add(isTraced.and(count.gt(chunk)).implies(prefix.chunksIn(slot).bit(chunk)));
        }
      } else {
        Signal entry = opc.l1.word(id);
        used =
            used.plus(
                Walk.along(
                    entry.high(entry.width() - opc.countBits),
                    count,
                    opc.l2.orElseThrow().previous,
                    (step, slot) ->
                        isTraced.implies(prefix.chunksIn(slot).bit(count.sub(step + 1)))));
      }
    }
    claims.contract("entries_tell_the_chunks", settled.implies(allOf(same)));
    if (!shape.fixed()) {
      Signal addsUp = settled.implies(opc.l2.orElseThrow().freesAllBut(used));
      claims.contract("chains_are_whole", addsUp);
      Signal inUse = prefix.inUse();
      claims.contract(
          "responses_count_the_slots",
          settled.implies(inUse.eq(countOnes(used.met()).resize(inUse.width()))));
      claims.policy("slots_add_up", addsUp);
    }
  }

  private Signal countOf(int id) {
    return opc.l1.word(id).low(opc.countBits);
  }

  private static Signal first(Signal count, int width) {
    return ones(width).shiftLeft(count).not();
  }
}
