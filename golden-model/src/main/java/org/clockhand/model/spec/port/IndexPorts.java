package org.clockhand.model.spec.port;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.clockhand.model.spec.AxiIndexShape;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.Index;
import org.clockhand.model.spec.Sizes;

/** The ports that an engine gains with its index behind AXI4, and so does all that holds one. */
public record IndexPorts(Axi4 memory) implements Ports {
  public static final String MEMORY = "m_index_axi";

  public static final Field ERROR =
      Field.flag(
          "index_error",
          "The index's memory has answered with an error. Until a reset, each new response is a miss that stored nothing");

  private static final String ID = "0 for cells and 1 for records";
  private static final String FAILURE = "Anything but OKAY raises `index_error`";

  private static final Map<String, String> REMARKS =
      Map.of(
          "awid",
          ID,
          "arid",
          ID,
          "awlen",
          "Its beats less one: 15 while the cells are cleared, and then 0",
          "arlen",
          "Its beats less one: always 3",
          "wstrb",
          "All ones while the cells are cleared, and then those of one 16-byte word",
          "bresp",
          FAILURE,
          "rresp",
          FAILURE,
          "rlast",
          "Ignored: the engine counts the beats");

  /** None if the index is on the chip. */
  public static Optional<IndexPorts> of(EngineSpec spec) {
    if (spec.index() == Index.RAM) {
      return Optional.empty();
    }
    int addressBits = Sizes.addressBits(AxiIndexShape.of(spec).bytes());
    int dataBits = AxiIndexShape.BEAT_BYTES * Byte.SIZE;
    return Optional.of(new IndexPorts(new Axi4(MEMORY, 1, addressBits, dataBits, REMARKS)));
  }

  @Override
  public List<PortGroup> groups() {
    return List.of(memory, Pin.output(ERROR));
  }
}
