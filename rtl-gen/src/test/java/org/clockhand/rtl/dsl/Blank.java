package org.clockhand.rtl.dsl;

import org.clockhand.rtl.hdl.Component;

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
}
