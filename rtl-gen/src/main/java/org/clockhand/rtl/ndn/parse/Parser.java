package org.clockhand.rtl.ndn.parse;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.constant;

import java.util.Arrays;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.core.Streams;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.hdl.Stream;
import org.clockhand.rtl.hdl.Wire;
import org.clockhand.rtl.ndn.link.Geometry;
import org.clockhand.rtl.ndn.link.Links;
import org.clockhand.rtl.ndn.link.Tap;
import org.clockhand.rtl.ndn.parse.Grammar.Role;
import org.clockhand.rtl.ndn.parse.Grammar.Scope;
import org.clockhand.rtl.ndn.parse.TlvWalker.Step;

/** Finds out what each frame holds, while it arrives. */
public final class Parser extends Component {
  private static final int MOST_TOKEN_BYTES = 32;

  public final Wire begun;
  public final Wire base;
  public final Wire arrived;
  public final Stream frames;
  public final Tap tap;
  public final Stream packets;

  private final Geometry sizes;
  private final TlvWalker walker;
  private final Values values;
  private final StateMachine<Scope> scope;
  private final Reg role;
  private final Reg limit;
  private final Reg complete;
  private final Reg rejected;
  private final Reg isData;
  private final Reg packetEnd;

  public Parser(Links links) {
    super("parser");
    header(
        "Parses each frame as an NDN packet, bare or in an LpPacket. It follows the frame into the input buffer, and gives its result once the frame has ended.",
        "a cycle for each byte of a header, or of a value that it reads. One more for an element that it does not ignore, and three for the frame.",
        "nothing of the frame. Every step moves forward, and the walk ends with the bytes that arrived.");
    sizes = links.sizes();
    begun =
        input("oldest_begun", 1)
            .comment("A beat of the oldest frame that is not yet parsed has arrived.");
    base =
        input("oldest_base", sizes.bufferBits())
            .comment("Where that frame starts in the input buffer.");
    arrived =
        input("oldest_bytes", sizes.offsetBits()).comment("How many of its bytes can be read.");
    frames = Streams.input(this, links.frames());
    tap = Tap.ofReader(this, sizes);
    packets = Streams.output(this, links.packets("packet"));

    section("Follow the frame");
    limit =
        reg("limit", sizes.offsetBits())
            .comment("Its bytes that were there when the buffer was last read.");
    complete = reg("complete", 1, 0).comment("No more will come.");
    limit.next(arrived.gate(begun));
    complete.next(frames.stalled());

    walker =
        new TlvWalker(this, sizes, tap, new TlvWalker.Frame(begun, base, limit), packets.fire());
    scope = stateMachine("scope", Scope.class, Scope.FRAME).comment("What the element lies in.");
    role = reg("role", Sizes.addressBits(Role.values().length)).comment("What it is.");
    rejected = reg("rejected", 1, 0).comment("The frame is not for the content store.");
    isData = reg("is_data", 1).comment("The packet is a Data, not an Interest.");
    packetEnd =
        reg("packet_end", walker.at.width()).comment("The offset after the outermost element.");
    values = new Values(this, walker, role);

    section("Name each element", "Its type is classified while its length is read.");
    Wire found = wire("found_role", role.width());
    new Grammar(this, walker.type, found).classify(scope, isData);
    walker.ignores.set(found.is(Role.IGNORED));
    when(in(Step.START), () -> role.next(constant(Role.IGNORED, role.width())))
        .elseWhen(in(Step.LENGTH), () -> role.next(found));
    nest();
    report();
  }

  private void nest() {
    section(
        "Enter and leave elements",
        "A scope closes only if an element ends exactly where it does. After a length that lies, it stays open until the bytes run out.");
    Reg innerEnd =
        reg("inner_end", walker.at.width())
            .comment("The offset after the Name, MetaInfo or CachePolicy.");
    Signal opensInner = wire("opens_inner", isAny(Role.NAME, Role.META_INFO, Role.CACHE_POLICY));
    Signal opensOuter =
        wire("opens_outer", isAny(Role.LP_PACKET, Role.FRAGMENT, Role.INTEREST, Role.DATA));
    Signal outermost = scope.is(Scope.FRAME);
    walker.reads.set(values.wanted);
    walker.skips.set(anyOf(opensInner, opensOuter, values.wanted).not());
    when(in(Step.START), () -> scope.go(Scope.FRAME))
        .elseWhen(
            in(Step.HEADER),
            () -> {
              enters(Role.LP_PACKET, Scope.LP_PACKET);
              enters(Role.CACHE_POLICY, Scope.CACHE_POLICY);
              enters(Role.FRAGMENT, Scope.FRAGMENT);
              enters(Role.INTEREST, Scope.HEAD);
              enters(Role.DATA, Scope.HEAD);
              enters(Role.NAME, Scope.NAME_START);
              enters(Role.FIRST_COMPONENT, Scope.NAME);
              enters(Role.META_INFO, Scope.META_INFO);
            })
        .elseWhen(
            in(Step.TYPE).and(walker.at.eq(innerEnd)),
            () ->
                when(scope.is(Scope.CACHE_POLICY), () -> scope.go(Scope.LP_PACKET))
                    .elseWhen(
                        scope.is(Scope.NAME).or(scope.is(Scope.META_INFO)),
                        () -> scope.go(Scope.BODY)));
    when(in(Step.HEADER).and(opensInner), () -> innerEnd.next(walker.end));
    when(in(Step.HEADER).and(outermost), () -> packetEnd.next(walker.end));

    section("Reject the frame");
    TlvWalker.VarNumber length = walker.length;
    Signal ends = wire("ends", in(Step.TYPE).andNot(outermost).and(walker.at.eq(packetEnd)));
    Signal badHeader =
        wire(
            "bad_header",
            anyOf(
                role.is(Role.FORBIDDEN),
                length.huge(),
                values.misfits,
                opensOuter.andNot(outermost).and(walker.end.ne(packetEnd)),
                role.is(Role.PIT_TOKEN).andNot(length.within(1, MOST_TOKEN_BYTES)),
                role.is(Role.MUST_BE_FRESH).andNot(length.is(0))));
    Signal cutOff = wire("cut_off", walker.starves.and(complete).andNot(ends));
    Signal rejects =
        anyOf(cutOff, in(Step.HEADER).and(badHeader), in(Step.TYPE).and(values.isFragment));
    rejected.next(rejected.or(rejects).andNot(packets.fire()));
    walker.stops.set(ends.or(rejected));
  }

  private void report() {
    section("Note what was found");
    Signal inHeader = in(Step.HEADER);
    Signal length = walker.length.low();
    Reg start = found("start", "The offset of the Interest or Data.");
    when(in(Step.START), () -> start.next(0))
        .elseWhen(
            inHeader.and(role.is(Role.FRAGMENT)), () -> start.next(walker.at.low(start.width())));
    when(inHeader.and(isAny(Role.INTEREST, Role.DATA)), () -> isData.next(role.is(Role.DATA)));

    Reg namePlace = found("name_place", "Where the name's value lies.");
    Reg nameBytes = found("name_bytes", "Its length.");
    Reg nameOffset = found("name_offset", "How far into the packet it starts.");
    when(
        inHeader.and(role.is(Role.NAME)),
        () -> {
          namePlace.next(walker.place);
          nameBytes.next(length);
          nameOffset.next(walker.at.low(nameOffset.width()).sub(start.low(nameOffset.width())));
        });

    Reg tokenPlace = found("token_place", "Where the PitToken lies.");
    Reg tokenBytes = found("token_bytes", "Its length, or 0.");
    Reg mustBeFresh = found("must_be_fresh", "MustBeFresh was seen.");
    Reg uncacheable = reg("uncacheable", 1).comment("NoCache or /localhost was seen.");
    when(
            in(Step.START),
            () -> {
              tokenBytes.next(0);
              mustBeFresh.next(false);
              uncacheable.next(false);
            })
        .otherwise(
            () -> {
              when(
                  inHeader.and(role.is(Role.PIT_TOKEN)),
                  () -> {
                    tokenPlace.next(walker.place);
                    tokenBytes.next(length.low(tokenBytes.width()));
                  });
              when(role.is(Role.MUST_BE_FRESH), () -> mustBeFresh.next(true));
              when(in(Step.TYPE).and(values.forbidsStoring), () -> uncacheable.next(true));
            });

    section("Give the result");
    Signal bytes =
        delay("packet_bytes", packetEnd.low(start.width()).sub(start))
            .comment("The length of the Interest or Data.");
    Signal understood =
        wire(
            "understood",
            allOf(
                rejected.not(),
                scope.is(Scope.BODY),
                packetEnd.le(limit.zeroExtend(packetEnd.width())),
                packetEnd.le(sizes.shape().windowBytes()),
                bytes.le(sizes.shape().maxPacketBytes())));
    packets.valid().set(in(Step.DONE).and(complete));
    frames.ready().set(packets.fire());
    packets.field("is_interest").set(understood.andNot(isData));
    packets.field("is_data").set(understood.and(isData));
    packets.field("asks").set(understood.andNot(isData.and(uncacheable)));
    packets.field("bytes").set(bytes);
    packets.field("time").set(values.periodAfter(frames.field("time")));
    Links.copy(frames, packets, "user");
  }

  /** The register that drives this field of the result. */
  private Reg found(String field, String meaning) {
    Reg value = reg(field, packets.field(field).width()).comment(meaning);
    packets.field(field).set(value);
    return value;
  }

  private void enters(Role element, Scope inside) {
    when(role.is(element), () -> scope.go(inside));
  }

  private Signal isAny(Role... roles) {
    return anyOf(Arrays.stream(roles).map(role::is).toList());
  }

  private Signal in(Step step) {
    return walker.step.is(step);
  }
}
