package org.clockhand.rtl.ndn.name;

import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.split;

import java.util.List;
import java.util.stream.IntStream;
import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.Field;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;

/** SipHash-2-4 of a message that comes in padded words. */
public final class SipHash extends Component {
  public record Word(Field data, Field last) implements Bundle {}

  public record Digest(Field data) implements Bundle {}

  static final Channel<Digest> DIGESTS =
      Channel.of("hash", "The hash is ready", new Digest(Field.bits("data", 64, "Its value")));

  private enum State {
    IDLE,
    COMPRESS,
    FINISH,
    DONE
  }

  /** "somepseudorandomlygeneratedbytes". */
  private static final List<Long> INITIAL =
      List.of(0x736f6d6570736575L, 0x646f72616e646f6dL, 0x6c7967656e657261L, 0x7465646279746573L);

  public final Wire key;
  public final StreamOf<Word> words;
  public final StreamOf<Digest> hash;

  public SipHash() {
    super("siphash");
    header(
        "SipHash-2-4, at half a round a cycle, so that no path holds more than one 64-bit adder.",
        "four cycles for each word, and nine more.",
        "the key is steady. The last word has the message's length in its top byte, as SipHash pads it.");
    key = input("secret", 128).comment("The key, with its first byte in bits 7:0.");
    Word eightBytes =
        new Word(
            Field.bits("data", 64, "The first is in bits 7:0"), Field.flag("last", "They end it"));
    words =
        StreamOf.input(
            this, Channel.of("word", "Eight bytes of the message are offered", eightBytes));
    hash = StreamOf.output(this, DIGESTS);
    List<Reg> v =
        IntStream.range(0, 4)
            .mapToObj(i -> reg("v" + i, 64).comment("A word of the state."))
            .toList();
    Reg word = reg("word", 64).comment("The word that is being compressed.");
    Reg isLast = reg("is_last", 1).comment("It ends the message.");
    Reg half =
        reg("half", 3).comment("Counts the half rounds: four for a word, and eight to finish.");

    section(
        "Count the half rounds",
        "A word's last half round waits for the next word, and mixes that in.");
    StateMachine<State> state =
        stateMachine("state", State.class, State.IDLE).comment("What it is doing.");
    Signal idle = wire("idle", state.is(State.IDLE));
    Signal endsWord = wire("ends_word", state.is(State.COMPRESS).and(half.low(2).all()));
    Signal endsMessage = wire("ends_message", endsWord.and(isLast));
    words.ready().set(idle.or(endsWord.andNot(isLast)));
    Signal steps = wire("steps", words.ready().mux(words.valid(), state.is(State.DONE).not()));
    state.in(State.IDLE, () -> when(words.valid(), () -> state.go(State.COMPRESS)));
    state.in(State.COMPRESS, () -> when(endsMessage, () -> state.go(State.FINISH)));
    state.in(State.FINISH, () -> when(half.all(), () -> state.go(State.DONE)));
    state.in(State.DONE, () -> when(hash.ready(), () -> state.go(State.IDLE)));
    when(steps, () -> half.next(half.add(1).gate(idle.or(endsWord).not())));
    when(
        words.fire(),
        () -> {
          word.next(words.field(Word::data));
          isLast.next(words.field(Word::last));
        });

    section(
        "Half a round",
        "The two halves of a round differ in their rotations, and in that v0 and v2 change roles. So each swaps those two.");
    Signal second = half.bit(0);
    Signal left = wire("left_sum", v.get(0).add(v.get(1)));
    Signal right = wire("right_sum", v.get(2).add(v.get(3)));
    Signal incoming = wire("incoming", words.field(Word::data).gate(words.ready()));
    List<Signal> mixed =
        List.of(
            right.xor(word.gate(endsWord)),
            left.xor(second.mux(rotated(v.get(1), 17), rotated(v.get(1), 13))),
            rotated(left, 32).xor(constant(0xff, 64).gate(endsMessage)),
            right.xor(second.mux(rotated(v.get(3), 21), rotated(v.get(3), 16))));
    when(
        steps,
        () -> {
          for (int i = 0; i < v.size(); i++) {
            Signal initial = split(key, 64).get(i % 2).xor(constant(INITIAL.get(i), 64));
            Signal next = idle.mux(initial, mixed.get(i));
            v.get(i).next(i == 3 ? next.xor(incoming) : next);
          }
        });

    section("The result");
    hash.valid().set(state.is(State.DONE));
    hash.field(Digest::data).set(v.get(0).xor(v.get(1)).xor(v.get(2)).xor(v.get(3)));
  }

  private static Signal rotated(Signal value, int left) {
    return concat(value.low(value.width() - left), value.high(left));
  }
}
