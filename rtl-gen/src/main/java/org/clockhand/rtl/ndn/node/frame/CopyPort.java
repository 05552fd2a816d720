package org.clockhand.rtl.ndn.node.frame;

import java.util.function.BiFunction;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** The read port of the copy of a port's frames. Its data comes a cycle later, and then stays. */
public record CopyPort(Wire reads, Wire beat, Wire data) {
  static CopyPort ofBuffer(Component buffer, NodeSizes sizes) {
    return of(sizes, buffer::input, buffer::output);
  }

  public static CopyPort ofReader(Component reader, NodeSizes sizes) {
    return of(sizes, reader::output, reader::input);
  }

  private static CopyPort of(
      NodeSizes sizes,
      BiFunction<String, Integer, Wire> asking,
      BiFunction<String, Integer, Wire> answering) {
    return new CopyPort(
        asking.apply("copy_reads", 1).comment("A beat of the buffer's copy is read."),
        asking.apply("copy_beat", Sizes.addressBits(sizes.bufferBeats())).comment("Which."),
        answering
            .apply("copy_data", sizes.store().dataBits())
            .comment("The beat that was read last."));
  }

  public Signal read(Signal enable, Signal address) {
    reads.set(enable);
    beat.set(address);
    return data;
  }

  /** Joins a reader's end to the buffer's. */
  public void connectTo(CopyPort buffer) {
    data.set(buffer.read(reads, beat));
  }
}
