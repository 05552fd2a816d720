package org.clockhand.model.sim;

import org.clockhand.model.policy.Policy;

/**
 * Belady's rule without bypass, for the replay of {@link FutureRequests}, whose keys are positions.
 * An entry is known only by the position of its next request.
 */
final class Opt implements Policy {
  private final FutureRequests future;
  private final PositionSet awaited;
  // Slots that are empty, or whose key never comes again.
  private int spare;

  Opt(FutureRequests future, int entries) {
    this.future = future;
    awaited = new PositionSet(future.size());
    spare = entries;
  }

  @Override
  public boolean contains(long position) {
    return awaited.contains((int) position);
  }

  @Override
  public boolean lookup(long position) {
    if (!contains(position)) {
      return false;
    }
    awaited.remove((int) position);
    keep((int) position);
    return true;
  }

  @Override
  public void store(long position) {
    if (spare > 0) {
      spare--;
    } else {
      awaited.remove(awaited.last());
    }
    keep((int) position);
  }

  @Override
  public boolean remove(long position) {
    if (!contains(position)) {
      return false;
    }
    awaited.remove((int) position);
    spare++;
    return true;
  }

  private void keep(int position) {
    int next = future.nextRequest(position);
    if (next == FutureRequests.NEVER) {
      spare++;
    } else {
      awaited.add(next);
    }
  }
}
