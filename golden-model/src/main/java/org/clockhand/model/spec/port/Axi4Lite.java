package org.clockhand.model.spec.port;

import static org.clockhand.model.spec.port.Field.bits;
import static org.clockhand.model.spec.port.Field.number;

import java.util.List;

/** An AXI4-Lite slave, through which registers are read and written. */
public record Axi4Lite(String name, int addressBits, int dataBits) implements Bus {
  public record RegisterAddress(Field addr, Field prot) implements Bundle {}

  public record WrittenValue(Field data, Field strb) implements Bundle {}

  public record WriteStatus(Field resp) implements Bundle {}

  public record ReadValue(Field data, Field resp) implements Bundle {}

  public Channel<RegisterAddress> aw() {
    return Channel.ofAxi(name, "aw", "A register is to be written", address());
  }

  public Channel<WrittenValue> w() {
    Field strobes = bits("strb", dataBits / Byte.SIZE, "Which of its bytes are written");
    return Channel.ofAxi(name, "w", "What to write is offered", new WrittenValue(data(), strobes));
  }

  public Channel<WriteStatus> b() {
    return Channel.ofAxi(name, "b", "A write is done", new WriteStatus(response()));
  }

  public Channel<RegisterAddress> ar() {
    return Channel.ofAxi(name, "ar", "A register is to be read", address());
  }

  public Channel<ReadValue> r() {
    return Channel.ofAxi(name, "r", "What was read is offered", new ReadValue(data(), response()));
  }

  @Override
  public List<End> ends() {
    return List.of(
        new End(aw(), true),
        new End(w(), true),
        new End(b(), false),
        new End(ar(), true),
        new End(r(), false));
  }

  private RegisterAddress address() {
    return new RegisterAddress(
        number("addr", addressBits, "Its first byte"), bits("prot", 3, "Ignored"));
  }

  private Field data() {
    return bits("data", dataBits, "The register's value");
  }

  private static Field response() {
    return bits("resp", 2, "0 unless it failed");
  }
}
