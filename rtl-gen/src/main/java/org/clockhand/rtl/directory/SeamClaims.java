package org.clockhand.rtl.directory;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.core.Core;
import org.clockhand.rtl.core.CoreClaims;
import org.clockhand.rtl.core.Seam;
import org.clockhand.rtl.formal.Claims;
import org.clockhand.rtl.formal.EngineClaims;
import org.clockhand.rtl.hdl.Signal;

/** The claims of a directory and a core: the index's, the contract between them, and the core's. */
public record SeamClaims(Directory directory, Core core) implements EngineClaims {
  @Override
  public Stated state(Outside engine) {
    CoreClaims ofCore = core.claims();
    Claims claims =
        new Claims(
            engine.checker(), IndexState.inductionDepth(core.shape), ofCore.inductionDepth());
    // The head may wait for the rest of the store before it, and then for its own.
    IndexClaims lemmas =
        new IndexClaims(
            claims, engine, directory.index, 2 * ofCore.worstStore(), ofCore.clearing());
    IndexState index = lemmas.index;
    lemmas.claimKeys();

    KeyIndex hardware = directory.index;
    claims.promise(
        "core_is_asked_once",
        directory.asked.implies(index.claimed),
        index.begun.implies(directory.asked));
    Signal isAnswered = hardware.writer.underWay.and(hardware.writer.held.isLast());
    var seam =
        new Seam(
            index.liveEntries,
            index.liveGhosts,
            directory.asked.andNot(isAnswered),
            index.begun,
            hardware.isHit,
            hardware.headGhost,
            hardware.headPosition,
            hardware.clearing.not());
    ofCore.claim(new CoreClaims.Context(claims, seam, lemmas.ports));

    List<Signal> keyDependent = new ArrayList<>(lemmas.keyDependent());
    keyDependent.addAll(ofCore.keyDependent());
    return new Stated(claims.close(), keyDependent);
  }
}
