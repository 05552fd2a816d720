package org.clockhand.rtl.hdl.block;

import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/** Pairs the items of one stream with those of another, in order. */
public final class Join {
  private Join() {}

  /** An item of {@code first} for which {@code needs} is low goes on alone. */
  public static void connect(Stream first, Stream second, Signal needs, Stream joined) {
    Signal isWhole = first.valid().and(needs.implies(second.valid()));
    joined.valid().set(isWhole.named(joined.name() + "_valid"));
    first.ready().set(joined.fire());
    second.ready().set(joined.fire().and(needs));
  }
}
