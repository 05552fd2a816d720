package org.clockhand.rtl.engine;

import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Stream;

/** All of an engine but its response buffer, for a policy whose keys are objects and chunks. */
abstract class ChunkDirectory extends Component {
  final Stream requests;

  /** Once {@code ready} is high, it stays so until a response is taken. */
  final Stream responses;

  final int chunkBits;

  ChunkDirectory(String name, EngineSpec spec) {
    super(name);
    requests = Stream.input(this, "req", Engine.requestFields(spec));
    responses = Stream.output(this, "rsp", Engine.responseFields(spec));
    responses.field("ghost").set(false);
    chunkBits = spec.chunkLayout().bits();
  }

  final Signal objectOf(Signal key) {
    return key.high(key.width() - chunkBits);
  }

  final Signal chunkOf(Signal key) {
    return chunkBits == 0 ? zeros(1) : key.low(chunkBits);
  }
}
