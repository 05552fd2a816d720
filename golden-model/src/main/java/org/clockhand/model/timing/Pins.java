package org.clockhand.model.timing;

import org.clockhand.model.spec.Op;

/** An engine's ports in one clock cycle. Mutable, so that a run allocates nothing per cycle. */
public final class Pins {
  public boolean rst;
  public boolean reqValid;
  public Op reqOp = Op.ACCESS;
  public long reqKey;
  public int reqWindow;
  public boolean rspReady;

  public boolean reqReady;
  public boolean rspValid;
  public boolean rspHit;
  public boolean rspStored;
  public boolean rspGhost;
  public int rspSlot;
  public boolean rspEvicted;
  public long rspEvictedKey;
  public int rspFreed;
}
