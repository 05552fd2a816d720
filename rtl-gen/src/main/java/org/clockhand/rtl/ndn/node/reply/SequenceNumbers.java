package org.clockhand.rtl.ndn.node.reply;

import static org.clockhand.rtl.hdl.Signals.FALSE;
import static org.clockhand.rtl.hdl.Signals.TRUE;
import static org.clockhand.rtl.hdl.Signals.concat;
import static org.clockhand.rtl.hdl.Signals.constant;
import static org.clockhand.rtl.hdl.Signals.zeros;

import org.clockhand.model.spec.port.Bundle;
import org.clockhand.model.spec.port.Channel;
import org.clockhand.model.spec.port.ContentStorePorts;
import org.clockhand.model.spec.port.Field;
import org.clockhand.model.spec.port.Pin;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.StreamOf;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.name.SipHash;

/** The Sequence of the next fragment. A neighbour cannot foresee the first, nor learn the key. */
final class SequenceNumbers extends Component {
  private enum State {
    FIRST_WORD,
    LAST_WORD,
    HASHING,
    COUNTING
  }

  record Numbered(Field sequence) implements Bundle {}

  static final Channel<Numbered> CHANNEL =
      Channel.of(
          "number",
          "A number is ready",
          new Numbered(Field.bits("sequence_number", Long.SIZE, "It is never given twice")));

  final Wire key;
  final Wire starts;
  final Wire now;
  final StreamOf<Numbered> numbers;

  SequenceNumbers() {
    super("sequence_numbers");
    header(
        "Counts the fragments of replies. It starts at a keyed hash of the time, moved far from 0, where NFD starts.",
        "the first number comes 19 cycles after the start.",
        "the key is steady.");
    key = port(Pin.input(ContentStorePorts.HASH_KEY));
    starts = input("starts", 1).comment("A frame is taken. Only the first counts.");
    now = input("now_ms", Integer.SIZE).comment("Its time.");
    numbers = StreamOf.output(this, CHANNEL);

    section(
        "Hash the time", "The zeros before it are in no name, so no name's hash is given away.");
    StateMachine<State> state =
        stateMachine("state", State.class, State.FIRST_WORD).comment("How far it is.");
    SipHash hash = instance("hash", new SipHash());
    hash.key.set(key);
    Signal isLast = state.is(State.LAST_WORD);
    hash.words.valid().set(isLast.or(state.is(State.FIRST_WORD).and(starts)));
    hash.words.field(SipHash.Word::last).set(isLast);
    Signal padding = concat(constant(Long.BYTES, Byte.SIZE), zeros(Long.SIZE - Byte.SIZE));
    hash.words.field(SipHash.Word::data).set(isLast.mux(padding, concat(now, zeros(Integer.SIZE))));
    hash.hash.ready().set(true);
    state.in(State.FIRST_WORD, () -> when(starts, () -> state.go(State.LAST_WORD)));
    state.in(State.LAST_WORD, () -> when(hash.words.ready(), () -> state.go(State.HASHING)));
    state.in(State.HASHING, () -> when(hash.hash.valid(), () -> state.go(State.COUNTING)));

    section("Count");
    Reg next = reg("next", Long.SIZE).comment("The number on offer.");
    Signal first = concat(FALSE, TRUE, hash.hash.field(SipHash.Digest::data).low(Long.SIZE - 2));
    when(hash.hash.valid(), () -> next.next(first))
        .elseWhen(numbers.fire(), () -> next.next(next.add(1)));
    numbers.valid().set(state.is(State.COUNTING));
    numbers.field(Numbered::sequence).set(next);
  }
}
