package org.clockhand.rtl.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.clockhand.rtl.hdl.ReadDuringWrite.UNDEFINED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.clockhand.rtl.hdl.ElaborationException;
import org.clockhand.rtl.hdl.Ram;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.Signals;
import org.clockhand.rtl.hdl.Simulator;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.When;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.verilog.Verilog;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pins the messages. A cited line of this file stands as the tag in its closing comment. */
class ErrorTest {
  private static List<String> source;

  private final Blank top = new Blank("top");
  private final Blank child = new Blank("child");
  private final Wire go = top.input("go", 1);
  private final Wire key = top.input("key", 8);

  @BeforeAll
  static void readSource() throws IOException {
    source = Files.readAllLines(Path.of("src/test/java/org/clockhand/rtl/dsl/ErrorTest.java"));
  }

  private static String tagAt(String line) {
    String text = source.get(Integer.parseInt(line) - 1);
    return text.contains("// @") ? text.substring(text.indexOf("// @") + 3) : "@here";
  }

  /** The parts of the message are joined by spaces. */
  private static void fails(ThrowingCallable code, String... message) {
    String actual =
        Pattern.compile("ErrorTest\\.java:(\\d+)")
            .matcher(catchThrowableOfType(ElaborationException.class, code).getMessage())
            .replaceAll(match -> Matcher.quoteReplacement(tagAt(match.group(1))));
    assertThat(actual).isEqualTo(String.join(" ", message));
  }

  private void printFails(String... message) {
    fails(() -> Verilog.print(top, "t"), message);
  }

  @Test
  void widthMismatch() {
    fails(
        () -> key.add(go), // @add
        "@add: width mismatch in add: input 'key' (8 bits) and input 'go' (1 bit).",
        "Use zeroExtend, resize or slice to make them equal.");
    fails(
        () -> top.wire("w", 4).set(key.not()),
        "@here: width mismatch: the value for wire 'w' must be 4 bits wide, but is the result of",
        "not (8 bits). Use zeroExtend, resize or slice.");
    fails(
        () -> top.when(key, () -> {}),
        "@here: width mismatch: the condition of when must be 1 bit wide, but is input 'key'",
        "(8 bits). Use any(), bit(n) or a comparison.");
  }

  @Test
  void valuesOutOfRange() {
    fails(
        () -> key.eq(256),
        "@here: the constant 256 does not fit in 8 bits. Widen the signal to 9 bits.");
    fails(
        () -> key.add(-1),
        "@here: the constant -1 is negative, and signals are unsigned. Use sub, or ones(8).");
    fails(
        () -> key.slice(8, 1),
        "@here: there are no bits [8:1] in input 'key' (8 bits).",
        "Stay within [7:0], the high bit first.");
    fails(
        () -> key.low(0),
        "@here: a signal cannot be 0 bits wide. Use 1 to 65536 bits, or leave the signal out.");
    fails(
        () -> key.zeroExtend(7),
        "@here: zeroExtend(7) would cut input 'key' (8 bits). Use resize or low to drop bits.");
    fails(
        () -> Signals.wrapIncrement(go, 3),
        "@here: input 'go' (1 bit) cannot count round a ring of 3.",
        "Use a size from 1 to 2, or widen it.");
    fails(
        () -> Signals.select(go, List.of(key, key, key)),
        "@here: input 'go' (1 bit) cannot select among 3 choices. Widen it to 2 bits.");
  }

  @Test
  void undrivenOutput() {
    top.output("hit", 1); // @declared
    printFails("@declared: output 'hit' is never driven. Call set(...) on it.");
  }

  @Test
  void undrivenRegister() {
    top.reg("hand", 4, 0); // @declared
    printFails("@declared: register 'hand' is never driven. Call next(...) on it.");
  }

  @Test
  void undrivenInputOfAnInstance() {
    child.input("step", 1);
    top.instance("hand", child); // @placed
    printFails("@placed: input 'hand.step' is never driven. Call set(...) on it.");
  }

  @Test
  void doublyDriven() {
    Wire hit = top.wire("hit", 1);
    hit.set(go); // @first
    fails(
        () -> hit.set(false), // @second
        "@second: wire 'hit' is doubly driven: this always overrides @first.",
        "Remove one, or put this one in a when.");
  }

  @Test
  void defaultAfterItsExceptions() {
    Reg hand = top.reg("hand", 8);
    top.when(go, () -> hand.next(key)); // @first
    fails(
        () -> hand.next(0), // @second
        "@second: register 'hand' is doubly driven: this always overrides @first.",
        "Put the default first.");
  }

  @Test
  void latch() {
    Wire slot = top.wire("slot", 8);
    When chain = top.when(go, () -> slot.set(key)); // @set
    chain.otherwise(() -> top.when(key.any(), () -> slot.set(0)));
    printFails(
        "@set: wire 'slot' would be a latch: some path through the whens does not set it.",
        "Set a default before them, or add an otherwise.");
  }

  @Test
  void otherwiseAwayFromItsWhen() {
    Wire slot = top.wire("slot", 8);
    When chain = top.when(go, () -> {});
    slot.set(0);
    fails(
        () -> chain.otherwise(() -> {}),
        "@here: otherwise does not follow its when. Chain it directly, with otherwise last.");
  }

  @Test
  void loopThroughAConditionAndAnInstance() {
    Wire in = child.input("in", 1);
    Wire out = child.output("out", in.not()); // @out
    top.instance("inverter", child);
    Wire ring = top.wire("ring", 1);
    ring.set(false); // @default
    top.when(out, () -> ring.set(go)); // @when
    in.set(ring); // @in
    printFails(
        """
        @default: combinational loop. Break it with a register.
          wire 'ring' depends on output 'inverter.out' (@default, @when)
          output 'inverter.out' depends on input 'inverter.in' (@out)
          input 'inverter.in' depends on wire 'ring' (@in)\
        """);
  }

  @ParameterizedTest
  @CsvSource({
    "wire, is a Verilog keyword",
    "logic, is a SystemVerilog keyword",
    "delete, is a C++ keyword",
    "set, is reserved in the C++ that Verilator writes",
    "a__b, 'has two underscores in a row, which Verilator renames'",
    "a$b, 'must be letters, digits and _, and start with a letter or _'",
    "2nd, 'must be letters, digits and _, and start with a letter or _'"
  })
  void illegalPortName(String name, String fault) {
    fails(
        () -> top.input(name, 1),
        "@here: the port name '" + name + "' " + fault + ". Choose another.");
  }

  @Test
  void nameInUse() {
    top.wire("slot", key); // @first
    fails(
        () -> top.output("slot", 1),
        "@here: the signal name 'slot' is already used at @first. Choose another.");
    fails(
        () -> top.input("clk", 1),
        "@here: the port name 'clk' belongs to the implicit clock or reset. Leave the port out.");
  }

  @Test
  void readingAnInnerSignal() {
    Signal inner = child.wire("inner", Signals.TRUE); // @inner
    top.instance("unit", child);
    top.output("leak", inner.and(go)); // @leak
    printFails(
        "@leak: wire 'unit.inner' (@inner) is inside 'child', and 'top' cannot read it.",
        "Pass it through a port.");
  }

  @Test
  void readingTheParentsSignal() {
    Signal mine = top.wire("mine", key); // @mine
    child.output("copy", mine); // @copy
    top.instance("unit", child);
    printFails(
        "@copy: wire 'mine' (@mine) is inside 'top', and 'child' cannot read it.",
        "Pass it through a port.");
  }

  @Test
  void drivingFromTheWrongSide() {
    fails(
        () -> go.set(true),
        "@here: input 'go' is driven from outside.",
        "Only a parent may set it, after instance(name, child).");
    Wire done = child.output("done", 1);
    top.instance("unit", child);
    fails(
        () -> done.set(go),
        "@here: output 'unit.done' cannot be driven from outside 'child'.",
        "Give that component an input, and set that.");
  }

  @Test
  void forgottenInstance() {
    top.output("hit", child.output("done", Signals.TRUE)); // @use
    printFails(
        "@use: output 'done' belongs to a 'child' that is not part of this design.",
        "Pass that component to instance(name, child).");
  }

  @Test
  void oneComponentInTwoPlaces() {
    top.instance("first", child); // @first
    fails(
        () -> top.instance("second", child),
        "@here: this 'child' is already the instance made at @first. Construct a new one.");
    fails(
        () -> child.instance("outer", top),
        "@here: 'top' cannot contain itself. Construct a new one.");
  }

  @Test
  void ramPorts() {
    Ram tags = top.ram("tags", 256, 8, UNDEFINED); // @ram
    fails(
        () -> top.when(go, () -> tags.read(go, key)),
        "@here: the read port of RAM 'tags' is inside a when.",
        "Move it out, and put the condition in its enable.");
    fails(
        () -> tags.read(go, key.low(7)),
        "@here: width mismatch: the read address of RAM 'tags' must be 8 bits wide, but is the",
        "result of slice (7 bits). Use zeroExtend, resize or slice.");
    tags.read(go, key); // @read
    fails(
        () -> tags.read(go, key),
        "@here: the read port of RAM 'tags' is already used at @read.",
        "Share it through wires that whens set.");
    printFails("@ram: RAM 'tags' has no write port. Call write(...) on it.");
  }

  @Test
  void ramWordInHardware() {
    Ram tags = top.ram("tags", 256, 8, UNDEFINED);
    tags.write(go, key, tags.read(go, key));
    Signal word = tags.word(3); // @word
    top.output("leak", top.delay("late", word)); // @leak
    printFails(
        "@leak: wire 'tags_word3' (@word) exists only in proofs, but reaches an output from here.",
        "Use it in properties only.");
  }

  @Test
  void streamsThatDiffer() {
    Stream in = Stream.input(top, "in", 8);
    fails(
        () -> in.connectTo(Stream.output(top, "out", 4)),
        "@here: stream 'in' carries [data (8 bits)], but 'out' carries [data (4 bits)].",
        "Give them the same fields, or set each signal.");
    fails(() -> in.field("key"), "@here: stream 'in' has no field 'key'. Use one of [data].");
  }

  @Test
  void misusedSimulator() {
    Wire hit = top.output("hit", go);
    Simulator simulator = new Simulator(top);
    fails(
        () -> simulator.poke(hit, 1),
        "@here: output 'hit' cannot be poked. Poke an input of the top component.");
    fails(
        () -> simulator.peek(key.repeat(9)),
        "@here: the result of repeat (72 bits) does not fit a long. Use peekWide.");
    fails(
        () -> simulator.peek(child.input("stray", 1)),
        "@here: input 'stray' is not in the simulated circuit.",
        "Declare it there before making the Simulator.");
  }
}
