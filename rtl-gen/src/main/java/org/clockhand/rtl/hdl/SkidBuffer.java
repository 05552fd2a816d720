package org.clockhand.rtl.hdl;

import java.util.List;

/**
 * Registers a stream's ready: no latency, an item every cycle. Valid and payload pass through
 * combinationally; a {@link RegisterStage} cuts those paths.
 */
public final class SkidBuffer extends Component {
  public final Stream in;
  public final Stream out;

  public SkidBuffer(List<Stream.Field> fields) {
    this("skid_buffer", fields);
  }

  private SkidBuffer(String name, List<Stream.Field> fields) {
    super(name);
    header(
        "Catches the item that arrives in the cycle in which its receiver stalls, so that in_ready can come from a register.",
        "none while it is empty.",
        "an offered item stays, unchanged, until it is taken.");
    in = Stream.input(this, "in", fields);
    out = Stream.output(this, "out", fields);

    section("Pass the item on, or hold it");
    Reg empty = reg("empty", 1, 1).comment("It holds no item.");
    empty.next(out.stalled().not());
    in.ready().set(empty);
    out.valid().set(empty.implies(in.valid()));
    for (Stream.Field field : fields) {
      Reg held = reg("held_" + field.name(), field.width()).comment("The item that it caught.");
      when(empty, () -> held.next(in.field(field.name())));
      out.field(field.name()).set(empty.mux(in.field(field.name()), held));
    }
  }

  /** Adds a buffer to {@code parent}, feeds it from {@code source}, and returns its output. */
  public static Stream after(Component parent, String name, Stream source) {
    SkidBuffer buffer =
        parent.instance(
            name,
            new SkidBuffer(name.endsWith("buffer") ? name : name + "_buffer", source.fields()));
    source.connectTo(buffer.in);
    return buffer.out;
  }
}
