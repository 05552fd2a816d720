package org.clockhand.testbench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.clockhand.rtl.verilog.VerilogDesign;

/**
 * Replaces what drives one wire or register of one module in printed Verilog.
 *
 * @param module its name after the top's, or "" for the top
 * @param signal a wire with one assignment, or a register, whose name ends in {@code _q}
 * @param driver the new value, or next value outside a reset, with {@code $1} for the old; for a
 *     wire, further statements may follow it
 */
public record Fault(String module, String signal, String driver)
    implements UnaryOperator<VerilogDesign> {
  private static final Pattern CLOCKED =
      Pattern.compile("(?ms)^  always @\\(posedge clk\\) begin\n(.*?)^  end\n");

  /** From {@code module.signal = driver}, or for the top {@code signal = driver}. */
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
    String sound = files.get(file);
    String faulty = signal.endsWith("_q") ? inRegister(sound) : inWire(sound);
    assertThat(faulty.equals(sound)).as("%s does not drive %s", file, signal).isFalse();
    files.put(file, faulty);
    return new VerilogDesign(design.top(), files, design.ports(), design.rams());
  }

  private String inWire(String text) {
    return text.replaceAll(
        "(?m)(?<=^  (?:assign|wire|wire \\[\\d{1,5}:0\\]) " + signal + " =)([^;]*);",
        " " + driver.replace("$1", "($1)") + ";");
  }

  /**
   * The block works out the sound value in a variable, and the register takes it through the fault.
   */
  private String inRegister(String text) {
    Matcher declaration = Pattern.compile("reg +(\\[\\d+:0\\] )?" + signal + ";").matcher(text);
    assertThat(declaration.find()).as("the register %s", signal).isTrue();
    String variable = declaration.group().replace(signal, "sound");
    Pattern target = Pattern.compile("\\b" + signal + " <=(?=\\s[^;]*;)(?<!\\(" + signal + " <=)");
    return CLOCKED
        .matcher(text)
        .replaceAll(
            block -> {
              Matcher targets = target.matcher(block.group(1));
              if (!targets.find()) {
                return Matcher.quoteReplacement(block.group());
              }
              String guard = block.group(1).contains("(rst)") ? "rst ? sound : " : "";
              return Matcher.quoteReplacement(
                  "  %s\n  always @(posedge clk) begin\n    sound = %s;\n%s    %s <= %s(%s);\n  end\n"
                      .formatted(
                          variable,
                          signal,
                          targets.replaceAll("sound ="),
                          signal,
                          guard,
                          driver.replace("$1", "sound")));
            });
  }
}
