package org.clockhand.rtl.verilog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.clockhand.rtl.hdl.netlist.Constant;
import org.clockhand.rtl.hdl.netlist.Definition;
import org.clockhand.rtl.hdl.netlist.Net;
import org.clockhand.rtl.hdl.netlist.Place;
import org.clockhand.rtl.hdl.netlist.Statement;
import org.clockhand.rtl.hdl.netlist.Statement.Assign;
import org.clockhand.rtl.hdl.netlist.Statement.Branch;
import org.clockhand.rtl.hdl.netlist.Statement.Choice;
import org.clockhand.rtl.verilog.Block.Procedure;

/** Prints one {@code always} block. */
final class StatementPrinter {
  private static final int STEP = 2;
  private static final Constant OTHERWISE = Constant.ones(1);

  private final Naming naming;
  private final ExprPrinter printer;
  private final StringBuilder text = new StringBuilder();

  private StatementPrinter(Naming naming, ExprPrinter printer) {
    this.naming = naming;
    this.printer = printer;
  }

  static String print(Procedure block, Definition module, Naming naming, ExprPrinter printer) {
    StatementPrinter self = new StatementPrinter(naming, printer);
    String event = block.isClocked() ? "(posedge " + printer.read(module.clock(), 0, 1) + ")" : "*";
    self.line(STEP, "always @" + event + " begin");
    self.statements(withReset(block.drives(), module.reset()), 2 * STEP);
    self.line(STEP, "end");
    return self.text.toString();
  }

  /** A register with no reset value goes on during a reset, so beside one the reset comes last. */
  private static List<Statement> withReset(List<Net> nets, Net reset) {
    List<Statement> body = Fusion.of(nets);
    List<Statement> resets = new ArrayList<>();
    for (Net net : nets) {
      net.resetValue().ifPresent(value -> resets.add(new Assign(net, value, Place.NOWHERE)));
    }
    Branch inReset = new Branch(reset, resets, Place.NOWHERE);
    if (resets.size() == nets.size()) {
      return List.of(new Choice(List.of(inReset, new Branch(OTHERWISE, body, Place.NOWHERE))));
    }
    if (!resets.isEmpty()) {
      body.add(new Choice(List.of(inReset)));
    }
    return body;
  }

  private void statements(List<Statement> statements, int indent) {
    for (Statement statement : statements) {
      if (statement instanceof Choice choice && isCase(choice)) {
        cases(choice, indent);
        continue;
      }
      text.append(Syntax.comment(statement.place().note(), indent));
      if (statement instanceof Choice choice) {
        branches(arms(choice.branches()), indent);
      } else {
        assign("", (Assign) statement, indent);
      }
    }
  }

  private static boolean isCase(Choice choice) {
    return choice.branches().stream().filter(branch -> !branch.body().isEmpty()).count() > 1
        && Fusion.subject(choice).isPresent();
  }

  private void cases(Choice choice, int indent) {
    text.append(
        printer
            .print(Fusion.subject(choice).orElseThrow())
            .between("(", ")")
            .after("case", indent));
    for (Branch arm : choice.branches()) {
      if (!arm.body().isEmpty()) {
        String label = naming.of(arm.condition().operands().get(1)) + ":";
        text.append(Syntax.comment(arm.place().note(), indent + STEP));
        if (isBrief(arm.body())) {
          assign(label + " ", (Assign) arm.body().get(0), indent + STEP);
        } else {
          line(indent + STEP, label + " begin");
          statements(arm.body(), indent + 2 * STEP);
          line(indent + STEP, "end");
        }
      }
    }
    line(indent + STEP, "default: ;");
    line(indent, "endcase");
  }

  /** A branch as it is printed. The last may have no test. */
  private record Arm(Optional<Layout> test, List<Statement> body) {}

  /** Turns "if a, nothing, else b" into "if not a, b", and "else, if" into one more arm. */
  private List<Arm> arms(List<Branch> branches) {
    List<Arm> arms = new ArrayList<>();
    for (int i = 0; i < branches.size(); i++) {
      Branch branch = branches.get(i);
      List<Statement> body = branch.body();
      if (body.isEmpty()) {
        List<Branch> rest = branches.subList(i + 1, branches.size());
        List<Statement> inner =
            rest.get(0).isOtherwise() ? rest.get(0).body() : List.of(new Choice(rest));
        arms.add(new Arm(Optional.of(printer.negate(branch.condition())), inner));
        break;
      } else if (!branch.isOtherwise()) {
        arms.add(new Arm(Optional.of(printer.print(branch.condition())), body));
      } else if (body.size() == 1
          && body.get(0) instanceof Choice inner
          && !isCase(inner)
          && inner.place().note().isEmpty()) {
        arms.addAll(arms(inner.branches()));
      } else {
        arms.add(new Arm(Optional.empty(), body));
      }
    }
    return arms;
  }

  private void branches(List<Arm> arms, int indent) {
    boolean brief = arms.stream().allMatch(arm -> isBrief(arm.body()) && fitsALine(arm, indent));
    for (int i = 0; i < arms.size(); i++) {
      Arm arm = arms.get(i);
      String keyword =
          (i == 0 ? "" : brief ? "else " : "end else ") + (arm.test().isPresent() ? "if " : "");
      if (brief) {
        assign(
            keyword + arm.test().map(test -> "(" + test.flat() + ") ").orElse(""),
            (Assign) arm.body().get(0),
            indent);
      } else {
        Layout rest =
            arm.test().map(test -> test.between("(", ") begin")).orElse(Layout.text("begin"));
        text.append(rest.attachedTo(keyword, indent));
        statements(arm.body(), indent + STEP);
      }
    }
    if (!brief) {
      line(indent, "end");
    }
  }

  private static boolean isBrief(List<Statement> body) {
    return body.size() == 1
        && body.get(0) instanceof Assign assign
        && assign.place().note().isEmpty();
  }

  private boolean fitsALine(Arm arm, int indent) {
    Assign assign = (Assign) arm.body().get(0);
    String line =
        "else if (%s) %s <= %s;"
            .formatted(
                arm.test().map(Layout::flat).orElse(""),
                naming.of(assign.target()),
                printer.print(assign.value()).flat());
    return indent + line.length() <= Layout.COLUMNS;
  }

  private void assign(String prefix, Assign assign, int indent) {
    String operator = assign.target().kind() == Net.Kind.REGISTER ? " <=" : " =";
    String head = prefix + naming.of(assign.target()) + operator;
    text.append(printer.print(assign.value()).between("", ";").after(head, indent));
  }

  private void line(int indent, String line) {
    text.append(" ".repeat(indent)).append(line).append('\n');
  }
}
