package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Expr;
import org.clockhand.rtl.hdl.netlist.Instance;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.PostOrder;
import org.clockhand.rtl.verilog.Temporaries.Root;

/** What a module's hardware consists of, or what another view adds to that. */
final class Region {
  final View view;
  final Liveness live;
  final List<Net> nets;
  final List<Instance> instances;

  Region(View view, Liveness live) {
    this.view = view;
    this.live = live;
    nets = live.definition().nets().stream().filter(this::isHere).toList();
    instances = new ArrayList<>(live.instances(view));
    if (view != View.HARDWARE) {
      instances.removeAll(live.instances(View.HARDWARE));
    }
  }

  private boolean isHere(Net net) {
    return live.needs(view, net) && (view == View.HARDWARE || !live.needs(View.HARDWARE, net));
  }

  /** Every value that the region prints. */
  List<Root> roots() {
    List<Root> roots = new ArrayList<>();
    for (Net net : nets) {
      net.reads().forEach(value -> roots.add(new Root(net.name(), value)));
    }
    for (Instance instance : live.instances(view)) {
      for (Net port : live.of(instance).ports()) {
        boolean here = port.formalOnly() ? view == View.FORMAL : instances.contains(instance);
        if (here && port.kind() == Net.Kind.INPUT) {
          roots.add(new Root(instance.name() + "_" + port.name(), live.connection(instance, port)));
        }
      }
    }
    live.properties(view).forEach(each -> roots.add(new Root(each.name(), each.condition())));
    kept().forEach(value -> roots.add(new Root("unused", value)));
    return roots;
  }

  /** The width of the widest value in it. */
  int widest() {
    IntSummaryStatistics widths = new IntSummaryStatistics();
    PostOrder<Expr> walk = new PostOrder<>(Expr::operands);
    roots().forEach(root -> walk.walk(root.value(), value -> widths.accept(value.width())));
    return widths.getMax();
  }

  /** The values that stay though nothing reads them. */
  List<Expr> kept() {
    return view == View.HARDWARE
        ? live.definition().kept().stream().filter(value -> !(value instanceof Constant)).toList()
        : List.of();
  }
}
