package org.clockhand.model.timing;

/** The two responses that an engine can hold while {@code rsp_ready} is low. */
final class ResponseQueue {
  private static final int CAPACITY = 2;

  private Pins front = new Pins();
  private Pins back = new Pins();
  private int size;

  void clear() {
    size = 0;
  }

  boolean isEmpty() {
    return size == 0;
  }

  boolean hasRoom() {
    return size < CAPACITY;
  }

  /** Shows the oldest response on the ports, and drops it if it is taken. */
  void offer(Pins pins) {
    pins.rspValid = size > 0;
    if (!pins.rspValid) {
      return;
    }
    pins.rspHit = front.rspHit;
    pins.rspStored = front.rspStored;
    pins.rspGhost = front.rspGhost;
    pins.rspSlot = front.rspSlot;
    pins.rspEvicted = front.rspEvicted;
    pins.rspEvictedKey = front.rspEvictedKey;
    pins.rspFreed = front.rspFreed;
    if (pins.rspReady) {
      Pins taken = front;
      front = back;
      back = taken;
      size--;
    }
  }

  /** Queues a response that stored nothing. */
  void answer(boolean hit, int slot) {
    Pins response = size++ == 0 ? front : back;
    response.rspHit = hit;
    response.rspSlot = slot;
    response.rspStored = false;
    response.rspGhost = false;
    response.rspEvicted = false;
    response.rspEvictedKey = 0;
    response.rspFreed = 0;
  }

  /** Returns the queued response, in which an engine that frees more slots says how many. */
  Pins stored(boolean ghost, int slot, boolean evicted, long evictedKey) {
    Pins response = size++ == 0 ? front : back;
    response.rspHit = false;
    response.rspSlot = slot;
    response.rspStored = true;
    response.rspGhost = ghost;
    response.rspEvicted = evicted;
    response.rspEvictedKey = evicted ? evictedKey : 0;
    response.rspFreed = 0;
    return response;
  }
}
