package org.clockhand.rtl.ndn.parse;

import static org.clockhand.rtl.hdl.Signals.anyOf;
import static org.clockhand.rtl.hdl.Signals.constant;

import java.util.Arrays;
import org.clockhand.model.spec.Sizes;
import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.hdl.Reg;
import org.clockhand.rtl.hdl.Signal;
import org.clockhand.rtl.hdl.StateMachine;

/** Where in a packet the walk is: the registers that the parts of the parser share. */
record Position(StateMachine<Scope> scope, Reg role, Reg latest, Reg isData) {
  static Position in(Component parser) {
    int roleBits = Sizes.addressBits(Role.values().length);
    return new Position(
        parser.stateMachine("scope", Scope.class, Scope.FRAME).comment("What the element lies in."),
        parser.reg("role", roleBits).comment("What it is."),
        parser.reg("latest", roleBits).comment("The last role so far whose order matters."),
        parser.reg("is_data", 1).comment("The packet is a Data, not an Interest."));
  }

  /** The element has one of these roles. */
  Signal is(Role... roles) {
    return anyOf(Arrays.stream(roles).map(role::is).toList());
  }

  Signal within(Scope... scopes) {
    return anyOf(Arrays.stream(scopes).map(scope::is).toList());
  }

  /** No element with this role, or with a later one, has come yet. */
  Signal isBefore(Role field) {
    return latest.lt(code(field));
  }

  Signal code(Role any) {
    return constant(any, role.width());
  }
}
