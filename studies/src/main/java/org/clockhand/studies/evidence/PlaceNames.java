package org.clockhand.studies.evidence;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Op;
import org.clockhand.rtl.hdl.netlist.Operation;

/** Names places in a netlist by module, signal and logic, so that most edits leave them alone. */
final class PlaceNames {
  private static final int DEPTH = 2;
  private static final int MOST_OPERANDS = 3;

  private final Map<String, Integer> uses = new HashMap<>();

  /** A name that no earlier call gave. */
  String claim(Net net, String what) {
    String name = net.name() + ": " + what;
    int use = uses.merge(name, 1, Integer::sum);
    return use == 1 ? name : name + " #" + use;
  }

  static String of(Expr value) {
    return of(value, DEPTH);
  }

  private static String of(Expr value, int depth) {
    if (value instanceof Net net) {
      return net.name().substring(net.name().lastIndexOf('.') + 1);
    }
    if (value instanceof Constant constant) {
      return constant.value().toString();
    }
    Operation operation = (Operation) value;
    if (operation.op() == Op.SLICE) {
      String high = operation.width() == 1 ? "" : (operation.low() + operation.width() - 1) + ":";
      return of(operation.operand(0), depth) + "[" + high + operation.low() + "]";
    }
    List<String> operands =
        depth == 0 || operation.operands().size() > MOST_OPERANDS
            ? List.of("..")
            : operation.operands().stream().map(each -> of(each, depth - 1)).toList();
    return operation.op().name().toLowerCase(Locale.ROOT) + "(" + String.join(", ", operands) + ")";
  }
}
