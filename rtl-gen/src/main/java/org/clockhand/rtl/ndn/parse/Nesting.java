package org.clockhand.rtl.ndn.parse;

import static org.clockhand.rtl.hdl.Signals.anyOf;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;
import org.clockhand.rtl.ndn.parse.TlvWalker.Step;

/** Enters and leaves elements. Three ends are enough, since an only child shares its parent's. */
final class Nesting {
  /** The offset after the outermost element. */
  final Reg packetEnd;

  /** In HEADER: the walk goes inside this element. */
  final Signal opens;

  /** In HEADER: it must end where its parent does, and does not. */
  final Signal fallsShort;

  private final Component in;
  private final Position position;
  private final StateMachine<Scope> scope;

  Nesting(Component in, TlvWalker walker, Position position) {
    this.in = in;
    this.position = position;
    scope = position.scope();
    in.section(
        "Enter and leave elements",
        "A scope closes only if an element ends exactly where it does. After a length that lies, it stays open until the bytes run out.");
    int bits = walker.at.width();
    packetEnd = in.reg("packet_end", bits).comment("The offset after the outermost element.");
    Reg fieldEnd =
        in.reg("field_end", bits).comment("The offset after the open field of the packet.");
    Reg innerEnd =
        in.reg("inner_end", bits)
            .comment("The offset after the open element in that, or after the CachePolicy.");
    Signal opensPacket =
        in.wire(
            "opens_packet", position.is(Role.LP_PACKET, Role.FRAGMENT, Role.INTEREST, Role.DATA));
    Signal opensField =
        in.wire(
            "opens_field",
            position.is(Role.NAME, Role.FORWARDING_HINT, Role.META_INFO, Role.SIGNATURE_INFO));
    Signal opensInner =
        in.wire(
            "opens_inner",
            position.is(Role.CACHE_POLICY, Role.HINT_NAME, Role.FINAL_BLOCK_ID, Role.KEY_LOCATOR));
    opens = anyOf(opensPacket, opensField, opensInner, position.is(Role.KEY_NAME));
    Signal inHeader = walker.step.is(Step.HEADER);
    Signal outermost = scope.is(Scope.FRAME);
    in.when(inHeader.and(outermost), () -> packetEnd.next(walker.end));
    in.when(inHeader.and(opensField), () -> fieldEnd.next(walker.end));
    in.when(inHeader.and(opensInner), () -> innerEnd.next(walker.end));
    Signal isOnlyChild =
        in.wire(
            "is_only_child",
            position.within(Scope.CACHE_POLICY, Scope.FINAL_BLOCK_ID, Scope.KEY_LOCATOR));
    fallsShort =
        in.wire(
            "falls_short",
            isOnlyChild
                .or(opensPacket.andNot(outermost))
                .and(walker.end.ne(isOnlyChild.mux(innerEnd, packetEnd))));

    Signal endsInnerName =
        in.wire(
            "ends_inner_name",
            position.within(Scope.HINT_NAME, Scope.KEY_NAME).and(walker.at.eq(innerEnd)));
    Signal inField =
        position.within(Scope.NAME, Scope.FORWARDING_HINT, Scope.META_INFO, Scope.SIGNATURE_INFO);
    Signal endsField = in.wire("ends_field", inField.or(endsInnerName).and(walker.at.eq(fieldEnd)));
    Signal between = walker.step.is(Step.TYPE);
    in.when(walker.step.is(Step.START), () -> scope.go(Scope.FRAME))
        .elseWhen(inHeader, this::enter)
        .elseWhen(between.and(endsField), () -> scope.go(Scope.BODY))
        .elseWhen(
            between.and(endsInnerName),
            () -> {
              follows(Scope.HINT_NAME, Scope.FORWARDING_HINT);
              follows(Scope.KEY_NAME, Scope.SIGNATURE_INFO);
            });
  }

  private void enter() {
    follows(Scope.CACHE_POLICY, Scope.LP_PACKET);
    follows(Scope.NAME_START, Scope.NAME);
    follows(Scope.FINAL_BLOCK_ID, Scope.META_INFO);
    follows(Scope.KEY_LOCATOR, Scope.SIGNATURE_INFO);
    enters(Role.LP_PACKET, Scope.LP_PACKET);
    enters(Role.CACHE_POLICY, Scope.CACHE_POLICY);
    enters(Role.FRAGMENT, Scope.FRAGMENT);
    enters(Role.INTEREST, Scope.HEAD);
    enters(Role.DATA, Scope.HEAD);
    enters(Role.NAME, Scope.NAME_START);
    enters(Role.FORWARDING_HINT, Scope.FORWARDING_HINT);
    enters(Role.HINT_NAME, Scope.HINT_NAME);
    enters(Role.META_INFO, Scope.META_INFO);
    enters(Role.FINAL_BLOCK_ID, Scope.FINAL_BLOCK_ID);
    enters(Role.SIGNATURE_INFO, Scope.SIGNATURE_INFO);
    enters(Role.KEY_LOCATOR, Scope.KEY_LOCATOR);
    enters(Role.KEY_NAME, Scope.KEY_NAME);
  }

  private void enters(Role element, Scope inside) {
    in.when(position.is(element), () -> scope.go(inside));
  }

  private void follows(Scope now, Scope next) {
    in.when(scope.is(now), () -> scope.go(next));
  }
}
