package org.clockhand.rtl.unit;

/** What a RAM is for, as cost reports group it. */
public final class Storage {
  public static final String POLICY = "policy";
  public static final String GHOSTS = "ghosts";
  public static final String ORDER = "order";
  public static final String KEYS = "keys";
  public static final String INDEX = "index";

  private Storage() {}
}
