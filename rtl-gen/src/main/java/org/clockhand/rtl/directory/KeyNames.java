package org.clockhand.rtl.directory;

import org.clockhand.model.spec.IndexShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.unit.Hashes;

/**
 * How keys are kept in the key RAMs. An entry's name is its key, less the bits that its cell tells.
 * A ghost's is the same, or only a few check bits of it.
 */
record KeyNames(IndexShape shape, int keyBits, boolean ghostFingerprints) {
  int entryBits() {
    return keyBits - shape.impliedBits(keyBits);
  }

  int ghostBits() {
    return ghostFingerprints ? shape.hash().check().outputBits() : entryBits();
  }

  Signal ofKey(Signal key) {
    return key.high(entryBits());
  }

  Signal ofGhost(Signal entryName) {
    if (!ghostFingerprints) {
      return entryName;
    }
    Signal rest = Hashes.above(entryName, shape.hash().lowBits() - shape.impliedBits(keyBits));
    return Hashes.linear(shape.hash().check(), rest);
  }

  Signal keyOf(Component in, Signal entryName, Signal cell) {
    return entryBits() == keyBits
        ? entryName
        : IndexHash.restore(in, shape.hash(), entryName, Cell.of(shape, cell));
  }
}
