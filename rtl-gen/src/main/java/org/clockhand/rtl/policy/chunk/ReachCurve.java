package org.clockhand.rtl.policy.chunk;

import static org.clockhand.model.spec.RxiShape.VALUE_BITS;
import static org.clockhand.model.spec.Sizes.addressBits;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.select;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.RxiShape;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Wire;

/** RXI's Equation 4: the probability of a chunk, at most four cycles after its number. */
final class ReachCurve extends Component {
  final Wire chunk;
  final Signal probability;

  ReachCurve(RxiShape shape, int chunkBits) {
    super("reach_curve");
    comment("The share of viewers who reach a chunk: straight lines between constant knots.");
    chunk = input("chunk", chunkBits);
    int bits = addressBits(shape.chunks());
    Signal place =
        delay(
            "place",
            chunk.lt(shape.chunks()).mux(chunk.low(bits), constant(shape.chunks() - 1, bits)));
    Signal segment = place.high(bits - shape.stepBits());
    List<Integer> knots = shape.knots();
    Signal start = delay("start", lookUp(segment, knots.subList(0, knots.size() - 1), VALUE_BITS));
    if (shape.stepBits() == 0) {
      probability = output("probability", start);
      return;
    }
    List<Integer> drops =
        IntStream.range(1, knots.size()).mapToObj(i -> knots.get(i - 1) - knots.get(i)).toList();
    int dropBits = addressBits(drops.stream().reduce(0, Math::max) + 1L);
    Signal drop = delay("drop", lookUp(segment, drops, dropBits));
    Signal fall = delay("fall", drop.mul(place.low(shape.stepBits())).high(dropBits));
    probability = output("probability", delay("reach", start.sub(fall.zeroExtend(VALUE_BITS))));
  }

  private static Signal lookUp(Signal index, List<Integer> values, int width) {
    return select(index, values.stream().map(value -> constant(value, width)).toList());
  }
}
