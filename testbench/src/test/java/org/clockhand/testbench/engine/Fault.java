package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.rtl.verilog.VerilogDesign;

/**
 * Replaces what drives one wire of one module in printed Verilog.
 *
 * @param module its name after the top's, or "" for the top
 * @param driver the new expression, with {@code $1} for the old; further statements may follow it
 */
public record Fault(String module, String wire, String driver)
    implements UnaryOperator<VerilogDesign> {

  /** From {@code module.wire = driver}, or for the top {@code wire = driver}. */
  public static Fault of(String text) {
    Matcher parts = Pattern.compile("(?:(\\w+)\\.)?(\\w+) = (.*)", Pattern.DOTALL).matcher(text);
    assertThat(parts.matches()).as(text).isTrue();
    return new Fault(parts.group(1) == null ? "" : parts.group(1), parts.group(2), parts.group(3));
  }

  @Override
  public VerilogDesign apply(VerilogDesign design) {
    Map<String, String> files = new LinkedHashMap<>(design.files());
    String file = design.top() + (module.isEmpty() ? "" : "_" + module) + ".v";
    assertThat(files).containsKey(file);
    Matcher assignment = Pattern.compile("assign " + wire + " =([^;]*);").matcher(files.get(file));
    assertThat(assignment.find()).as("%s drives %s", file, wire).isTrue();
    String wrong = driver.replace("$1", "($1)");
    files.put(file, assignment.replaceAll("assign " + wire + " = " + wrong + ";"));
    return new VerilogDesign(design.top(), files, design.ports(), design.rams());
  }
}
