package org.clockhand.model.ndn.store;

import java.util.Arrays;
import org.clockhand.model.spec.Sizes;

/**
 * The beats of one frame on a stream. The arrays are not compared by {@code equals}.
 *
 * @param millis the time of its first beat, which never wraps
 * @param lanes the bytes of every beat, with those that are left out
 * @param keep for each beat, a bit for each lane that is there
 * @param user for each beat, the user's bits
 */
@SuppressWarnings("ArrayRecordComponent")
public record Frame(long millis, byte[] lanes, long[] keep, long[] user) {
  public Frame {
    if (keep.length == 0 || user.length != keep.length || lanes.length % keep.length != 0) {
      throw new IllegalArgumentException("A frame has one or more beats, all of one width.");
    }
  }

  /** These bytes in as few beats as hold them, with 0 in the spare lanes. */
  public static Frame of(long millis, byte[] bytes, long user, int beatBytes) {
    int beats = Math.max(1, Sizes.ceilDiv(bytes.length, beatBytes));
    long[] keep = new long[beats];
    Arrays.setAll(keep, beat -> Sizes.mask(Math.min(beatBytes, bytes.length - beat * beatBytes)));
    long[] users = new long[beats];
    Arrays.fill(users, user);
    return new Frame(millis, Arrays.copyOf(bytes, beats * beatBytes), keep, users);
  }

  public int beats() {
    return keep.length;
  }

  public int beatBytes() {
    return lanes.length / beats();
  }

  /** Its bytes, up to the first that {@code tkeep} leaves out. */
  public byte[] bytes() {
    int length = 0;
    for (long lanesKept : keep) {
      int kept = Long.numberOfTrailingZeros(~lanesKept);
      length += kept;
      if (kept < beatBytes()) {
        break;
      }
    }
    return Arrays.copyOf(lanes, length);
  }
}
