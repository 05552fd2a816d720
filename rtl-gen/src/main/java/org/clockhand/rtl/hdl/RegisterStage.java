package org.clockhand.rtl.hdl;

import java.util.List;

/**
 * Registers a stream's valid and payload: one cycle of latency, an item every cycle. Ready passes
 * through combinationally; a {@link SkidBuffer} cuts that path.
 */
public final class RegisterStage extends Component {
  public final Stream in;
  public final Stream out;

  public RegisterStage(List<Stream.Field> fields) {
    this("register_stage", fields);
  }

  private RegisterStage(String name, List<Stream.Field> fields) {
    super(name);
    header(
        "A pipeline register on a ready/valid stream. It takes an item in every cycle in which it is empty or its own is taken.",
        "one cycle. out_ready reaches in_ready within the cycle.",
        "nothing.");
    in = Stream.input(this, "in", fields);
    out = Stream.output(this, "out", fields);

    section("Hold the item until it is taken");
    Reg full = reg("full", 1, 0).comment("It holds an item.");
    in.ready().set(full.implies(out.ready()));
    when(in.ready(), () -> full.next(in.valid()));
    out.valid().set(full);
    for (Stream.Field field : fields) {
      Reg held = reg("held_" + field.name(), field.width()).comment("That item.");
      when(in.ready(), () -> held.next(in.field(field.name())));
      out.field(field.name()).set(held);
    }
  }

  /** Adds a stage to {@code parent}, feeds it from {@code source}, and returns its output. */
  public static Stream after(Component parent, String name, Stream source) {
    RegisterStage stage =
        parent.instance(
            name,
            new RegisterStage(name.endsWith("stage") ? name : name + "_stage", source.fields()));
    source.connectTo(stage.in);
    return stage.out;
  }
}
