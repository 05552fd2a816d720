package org.clockhand.model.spec.port;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.flag;
import static org.clockhand.model.spec.port.Field.number;

import java.util.List;
import java.util.Map;

/**
 * An AXI4 master.
 *
 * @param remarks by a signal's name, such as {@code wstrb}: what this design makes of it, to be
 *     said in place of its usual meaning
 */
public record Axi4(
    String name, int idBits, int addressBits, int dataBits, Map<String, String> remarks)
    implements Bus {
  /** The value of {@code burst} for addresses that rise. */
  public static final int INCR = 1;

  public record Burst(
      Field id, Field addr, Field len, Field size, Field burst, Field cache, Field prot)
      implements Bundle {}

  public record WriteBeat(Field data, Field strb, Field last) implements Bundle {}

  public record WriteResponse(Field id, Field resp) implements Bundle {}

  public record ReadBeat(Field id, Field data, Field resp, Field last) implements Bundle {}

  public Channel<Burst> aw() {
    return Channel.ofAxi(name, "aw", "A write burst is offered", burst("aw"));
  }

  public Channel<WriteBeat> w() {
    return Channel.ofAxi(
        name,
        "w",
        "A beat to write is offered",
        new WriteBeat(
            data(),
            bits("strb", dataBits / Byte.SIZE, meaning("wstrb", "Which of them are written")),
            flag("last", "It ends the burst")));
  }

  public Channel<WriteResponse> b() {
    return Channel.ofAxi(
        name, "b", "A write burst is done", new WriteResponse(id("b"), response("b")));
  }

  public Channel<Burst> ar() {
    return Channel.ofAxi(name, "ar", "A read burst is offered", burst("ar"));
  }

  public Channel<ReadBeat> r() {
    Field last = flag("last", meaning("rlast", "It ends the burst"));
    return Channel.ofAxi(
        name,
        "r",
        "A beat that was read is offered",
        new ReadBeat(id("r"), data(), response("r"), last));
  }

  @Override
  public List<End> ends() {
    return List.of(
        new End(aw(), false),
        new End(w(), false),
        new End(b(), true),
        new End(ar(), false),
        new End(r(), true));
  }

  private Burst burst(String channel) {
    return new Burst(
        id(channel),
        number("addr", addressBits, "Its first byte"),
        number("len", 8, meaning(channel + "len", "Its beats less one")),
        number("size", 3, "Always the whole width"),
        bits("burst", 2, "Always INCR"),
        bits("cache", 4, "Always 0010: modifiable, and not bufferable"),
        bits("prot", 3, "Always 000"));
  }

  private Field id(String channel) {
    return bits("id", idBits, meaning(channel + "id", "Bursts with the same one keep their order"));
  }

  private Field data() {
    return bits("data", dataBits, "Its bytes");
  }

  private Field response(String channel) {
    return bits("resp", 2, meaning(channel + "resp", "0 unless it failed"));
  }

  private String meaning(String signal, String usual) {
    return remarks.getOrDefault(signal, usual);
  }
}
