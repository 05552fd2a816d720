package org.clockhand.rtl.unit;

import org.clockhand.rtl.hdl.block.Queue;

/** What a RAM is for, as cost reports group it. */
public final class Storage {
  public static final String POLICY = "policy";
  public static final String GHOSTS = "ghosts";
  public static final String ORDER = "order";
  public static final String KEYS = "keys";
  public static final String INDEX = "index";

  /** Of a content store: its slots, what it knows of each, its queues and its pending names. */
  public static final String PAYLOADS = "payloads";

  public static final String RECORDS = "records";
  public static final String BUFFERS = Queue.PURPOSE;
  public static final String PENDING = "pending";

  /** Of a node: the packets that it puts together. */
  public static final String FRAGMENTS = "fragments";

  private Storage() {}
}
