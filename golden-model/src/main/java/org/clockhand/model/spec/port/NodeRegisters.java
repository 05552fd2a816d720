package org.clockhand.model.spec.port;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.clockhand.model.spec.ContentStoreShape;
import org.clockhand.model.spec.port.ContentStorePorts.Counter;

/**
 * A node's register map. The hardware, the data sheet, the C header and the bench all read it here.
 */
public final class NodeRegisters {
  public static final int ADDRESS_BITS = 12;
  public static final int VERSION = 1;

  /** The value of {@code bresp} and {@code rresp} for an access that is refused. */
  public static final int SLAVE_ERROR = 2;

  private static final int STORE_COUNTERS = 0x100;
  private static final int LINK_COUNTERS = 0x180;

  /** The shortest Data that a node can make of a name has so many bytes beside it. */
  private static final int BYTES_BESIDE_A_NAME = 15;

  private static final String OTHERS =
      "All other packets that were taken: Nacks, and what is malformed or goes the wrong way";

  public enum Access {
    READ,
    WRITE,
    READ_WRITE
  }

  /** All but the counters. */
  public enum Register {
    VERSION(0x000, Access.READ, "The version of this map, which is " + NodeRegisters.VERSION),
    BYPASS(0x004, Access.READ_WRITE, "While bit 0 is set, every frame just passes"),
    FLUSH(0x008, Access.WRITE, "Any value forgets all stored Data"),
    PURGE(0x00c, Access.WRITE, "The number of bytes in NAME. It forgets the Data of that name"),
    BUSY(
        0x010,
        Access.READ,
        "1 during a flush or a purge. FLUSH, PURGE and NAME then refuse writes"),
    IDLE(
        0x014, Access.READ, "1 if all that has come in is dealt with, so the counters are at rest"),
    NAME(0x800, Access.WRITE, "The value of a Name element, with its first byte in bits 7:0");

    public final int address;
    private final Access access;
    private final String meaning;

    Register(int address, Access access, String meaning) {
      this.address = address;
      this.access = access;
      this.meaning = meaning;
    }

    private int bytes() {
      return this == NAME ? (1 << ADDRESS_BITS) - address : Integer.BYTES;
    }
  }

  /** What a node counts beside the content store's counters. */
  public enum LinkCounter {
    DOWN_FRAMES("Frames that entered at down"),
    DOWN_DAMAGED("Those that were marked as damaged"),
    DOWN_BAD_CHECKSUMS("Those that would have been taken as NDN, but for a checksum"),
    UP_FRAMES("Frames that entered at up"),
    UP_DAMAGED("Those that were marked as damaged"),
    UP_BAD_CHECKSUMS("Those that would have been taken as NDN, but for a checksum"),
    FRAGMENTS("Frames from up that were taken as fragments"),
    REASSEMBLED("Packets that were put together for the content store"),
    CROWDED_OUT("Packets that gave way to a later one while their time had not run out");

    private final String meaning;

    LinkCounter(String meaning) {
      this.meaning = meaning;
    }
  }

  /** One line of the map. */
  public record Entry(String name, int address, int bytes, Access access, String meaning) {}

  private NodeRegisters() {}

  /** Of its low word. */
  public static int address(Counter counter) {
    return STORE_COUNTERS + Long.BYTES * counter.ordinal();
  }

  public static int address(LinkCounter counter) {
    return LINK_COUNTERS + Long.BYTES * counter.ordinal();
  }

  /** The most bytes that a write to {@code PURGE} may give. */
  public static int longestName(ContentStoreShape store) {
    return Math.min(Register.NAME.bytes(), store.maxPacketBytes() - BYTES_BESIDE_A_NAME);
  }

  /** By rising address. */
  public static List<Entry> entries() {
    List<Entry> map = new ArrayList<>();
    for (Register each : Register.values()) {
      map.add(new Entry(each.name(), each.address, each.bytes(), each.access, each.meaning));
    }
    map.addAll(counters());
    map.sort(Comparator.comparingInt(Entry::address));
    return map;
  }

  public static List<Entry> counters() {
    List<Entry> map = new ArrayList<>();
    for (Counter each : Counter.values()) {
      String meaning = each == Counter.OTHERS ? OTHERS : each.meaning();
      map.add(new Entry(each.name(), address(each), Long.BYTES, Access.READ, meaning));
    }
    for (LinkCounter each : LinkCounter.values()) {
      map.add(new Entry(each.name(), address(each), Long.BYTES, Access.READ, each.meaning));
    }
    return map;
  }
}
