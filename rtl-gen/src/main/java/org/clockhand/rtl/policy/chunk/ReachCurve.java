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

/** The probability of a chunk in RXI. */
final class ReachCurve extends Component {
  final Wire chunk;
  final Signal probability;

  ReachCurve(RxiShape shape, int chunkBits) {
    super("reach_curve");
    header(
        "RXI's Equation 4: the share of a file's viewers who reach a chunk.",
        shape.stepBits() == 0 ? "two cycles." : "four cycles.",
        shape.stepBits() == 0 ? "nothing." : "chunk is held for that long.");
    chunk = input("chunk", chunkBits).comment("A chunk's number in its file, from 0.");
    section(
        "Look up the knot",
        "The curve is a table of constants. The high bits of the chunk's number choose one.");
    int bits = addressBits(shape.chunks());
    Signal place =
        delay(
                "place",
                chunk.lt(shape.chunks()).mux(chunk.low(bits), constant(shape.chunks() - 1, bits)))
            .comment("The chunk; those past the end of a file count as its last.");
    Signal segment = wire("segment", place.high(bits - shape.stepBits()));
    List<Integer> knots = shape.knots();
    Signal start =
        delay(
                "start",
                wire("knot", lookUp(segment, knots.subList(0, knots.size() - 1), VALUE_BITS)))
            .comment("The probability at the knot at or before it.");
    if (shape.stepBits() == 0) {
      probability =
          output("probability", start).comment("The chunk's probability; all ones stands for 1.");
      return;
    }
    section("Interpolate", "Between two knots the curve is a straight line.");
    List<Integer> drops =
        IntStream.range(1, knots.size()).mapToObj(i -> knots.get(i - 1) - knots.get(i)).toList();
    int dropBits = addressBits(drops.stream().reduce(0, Math::max) + 1L);
    Signal drop =
        delay("drop", wire("knot_drop", lookUp(segment, drops, dropBits)))
            .comment("How far the curve falls from that knot to the next.");
    Signal fall =
        delay("fall", drop.mul(place.low(shape.stepBits())).high(dropBits))
            .comment("How far it has fallen at the chunk.");
    probability =
        output(
                "probability",
                delay("reach", start.sub(fall.zeroExtend(VALUE_BITS))).comment("What is left."))
            .comment("The chunk's probability; all ones stands for 1.");
  }

  private static Signal lookUp(Signal index, List<Integer> values, int width) {
    return select(index, values.stream().map(value -> constant(value, width)).toList());
  }
}
