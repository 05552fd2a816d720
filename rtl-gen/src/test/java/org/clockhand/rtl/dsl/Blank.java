package org.clockhand.rtl.dsl;

import org.clockhand.rtl.hdl.Component;
import org.clockhand.rtl.verilog.Verilog;

/**
 * A component for a test to fill. These tests stand outside the DSL's package, as its users do:
 * errors cite the first line that is not in it.
 */
final class Blank extends Component {
  Blank() {
    this("blank");
  }

  Blank(String name) {
    super(name);
  }

  /** Its Verilog, as the top module {@code t}. */
  String text() {
    return Verilog.print(this, "t").files().get("t.v");
  }

  /** All of that which follows the port list. */
  String body() {
    return text().replaceFirst("(?s).*?\n\\);\n", "").replaceFirst("(?s)endmodule\n.*", "");
  }
}
