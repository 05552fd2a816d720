package org.clockhand.rtl.ndn.parse;

import static org.clockhand.rtl.hdl.Signals.allOf;
import static org.clockhand.rtl.hdl.Signals.anyOf;

import java.util.ArrayList;
import java.util.List;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.ndn.parse.TlvWalker.Step;

/** The rules on the length, the order and the company of elements: a named wire for each. */
final class Rules {
  private static final int MOST_TOKEN_BYTES = 32;
  private static final int DIGEST_BYTES = 32;
  private static final int NONCE_BYTES = 4;

  /** In HEADER: the element breaks a rule. */
  final Signal broken;

  /** In DONE: the packet has every element that it needs. */
  final Signal complete;

  /** In DONE: these were seen. */
  final Signal noCache;

  final Signal implicitDigest;
  final Signal linkMustSee;

  private final Component in;
  private final TlvWalker walker;
  private final Position position;
  private final List<Signal> breaches = new ArrayList<>();

  Rules(Component in, TlvWalker walker, Position position) {
    this.in = in;
    this.walker = walker;
    this.position = position;
    lengths();
    order();

    in.section("Check which elements go together");
    noCache = seen("no_cache", position.is(Role.CACHE_POLICY), "A CachePolicy");
    Signal announces =
        seen("announces", position.is(Role.PREFIX_ANNOUNCEMENT), "A PrefixAnnouncement");
    Signal nonDiscovery = seen("non_discovery", position.is(Role.NON_DISCOVERY), "A NonDiscovery");
    linkMustSee =
        seen("link_must_see", position.is(Role.ACK, Role.TX_SEQUENCE), "An Ack or a TxSequence");
    breach("policy_on_interest", position.is(Role.INTEREST).and(noCache));
    breach("announcement_on_interest", position.is(Role.INTEREST).and(announces));
    breach("non_discovery_on_data", position.is(Role.DATA).and(nonDiscovery));

    Signal inName = in.wire("in_name", position.within(Scope.NAME_START, Scope.NAME));
    implicitDigest =
        seen(
            "implicit_digest",
            inName.and(position.is(Role.IMPLICIT_DIGEST)),
            "An implicit digest in the name");
    Signal isDigest = inName.and(position.is(Role.PARAMETERS_DIGEST));
    Signal hasDigest = seen("parameters_digest", isDigest, "A digest of parameters there");
    breach("second_digest", allOf(isDigest, hasDigest, position.isData().not()));
    broken = anyOf(breaches);

    Signal isSigned = in.wire("is_signed", position.latest().is(Role.SIGNATURE_VALUE));
    Signal digestSuits =
        in.wire("digest_suits", position.latest().is(Role.PARAMETERS).eq(hasDigest))
            .comment("An Interest has both parameters and their digest, or neither.");
    complete = position.isData().mux(isSigned, digestSuits);
  }

  private void lengths() {
    in.section("Check lengths");
    TlvWalker.VarNumber length = walker.length;
    Signal isNumber =
        position.is(
            Role.FRAG_INDEX,
            Role.FRAG_COUNT,
            Role.CACHE_POLICY_TYPE,
            Role.CONGESTION_MARK,
            Role.LIFETIME,
            Role.CONTENT_TYPE,
            Role.FRESHNESS_PERIOD,
            Role.SIGNATURE_TYPE);
    breach(
        "bad_number",
        isNumber.andNot(anyOf(length.is(1), length.is(2), length.is(4), length.is(8))));
    breach("bad_token", position.is(Role.PIT_TOKEN).andNot(length.within(1, MOST_TOKEN_BYTES)));
    breach(
        "bad_digest",
        position.is(Role.IMPLICIT_DIGEST, Role.PARAMETERS_DIGEST).andNot(length.is(DIGEST_BYTES)));
    breach(
        "bad_flag",
        position
            .is(Role.NON_DISCOVERY, Role.CAN_BE_PREFIX, Role.MUST_BE_FRESH)
            .andNot(length.is(0)));
    breach("bad_nonce", position.is(Role.NONCE).andNot(length.is(NONCE_BYTES)));
    breach("bad_hop_limit", position.is(Role.HOP_LIMIT).andNot(length.is(1)));
    breach("bad_signature_nonce", position.is(Role.SIGNATURE_NONCE).and(length.is(0)));
  }

  private void order() {
    in.section(
        "Check the order",
        "A link's fields come by rising type, and a packet's by rising role. Only Acks and the extras of a MetaInfo may be repeated.");
    Reg type = walker.type.low();
    Reg role = position.role();
    Reg latest = position.latest();
    Reg linkType = in.reg("link_type", type.width()).comment("That of the link's last field.");
    Signal inLink = in.wire("in_link", position.within(Scope.LP_PACKET));
    Signal isOrdered = in.wire("is_ordered", role.ge(position.code(Role.CAN_BE_PREFIX)));
    in.when(
            walker.step.is(Step.START),
            () -> {
              linkType.next(0);
              latest.next(position.code(Role.IGNORED));
            })
        .elseWhen(
            walker.step.is(Step.HEADER),
            () -> {
              in.when(inLink, () -> linkType.next(type));
              in.when(isOrdered, () -> latest.next(role));
            });
    Signal isLinkField = inLink.andNot(position.is(Role.FRAGMENT));
    breach("link_field_late", isLinkField.and(type.lt(linkType)));
    breach("link_field_again", allOf(isLinkField, type.eq(linkType), position.is(Role.ACK).not()));
    breach("field_late", isOrdered.and(role.lt(latest)));
    breach("field_again", allOf(isOrdered, role.eq(latest), position.is(Role.META_EXTRA).not()));
    breach(
        "no_signature_type",
        position
            .is(Role.KEY_LOCATOR, Role.SIGNATURE_VALUE)
            .and(position.isBefore(Role.SIGNATURE_TYPE)));
  }

  private void breach(String name, Signal condition) {
    breaches.add(in.wire(name, condition));
  }

  private Signal seen(String name, Signal element, String what) {
    Reg seen = in.reg(name, 1).comment(what + " has come.");
    in.when(walker.step.is(Step.START), () -> seen.next(false))
        .elseWhen(walker.step.is(Step.HEADER).and(element), () -> seen.next(true));
    return seen;
  }
}
