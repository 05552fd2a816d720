package org.clockhand.testbench.cosim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.verilog.VerilogDesign;

/** Plants many faults in one design, so that it is built once. A file says which one is on. */
final class SwitchedFaults {
  private static final String PORTS_END = "\n);\n";

  private final VerilogDesign sound;
  private final Path choice;
  private final Map<String, String> files;
  private final List<String> names = new ArrayList<>();

  SwitchedFaults(EngineSpec spec, Path folder) {
    sound = Engines.generate(spec, "top");
    choice = folder.resolve("fault");
    files = new LinkedHashMap<>(sound.files());
  }

  /** Wherever a module reads this signal, it gets another value. */
  SwitchedFaults misreads(String module, String signal, String value) {
    return plant(
        module + " reads " + signal + " as " + value,
        module,
        "(?<![.\\w])" + signal + "\\b(?! =[^=]| <=|;\\s*//)",
        "(ON ? " + value + " : $0)");
  }

  /** A register keeps its value through a reset. */
  SwitchedFaults neverResets(String module, String register) {
    return plant(
        module + " never resets " + register,
        module,
        "(if \\(rst\\)(?: begin)?(?:\\s+\\w+ <= [^;]+;)*?\\s+" + register + " <= )([^;]+);",
        "$1ON ? " + register + " : $2;");
  }

  /** {@code ON} in the replacement is true while this fault is chosen. */
  SwitchedFaults plant(String name, String module, String pattern, String replacement) {
    names.add(name);
    String text = files.get(module + ".v");
    int body = text.indexOf(PORTS_END);
    String on = "fault == " + names.size();
    String faulty =
        text.substring(0, body)
            + text.substring(body).replaceAll(pattern, replacement.replace("ON", on));
    assertThat(faulty.equals(text)).as("%s has no place", name).isFalse();
    files.put(module + ".v", faulty);
    return this;
  }

  List<String> names() {
    return names;
  }

  /** Any other name turns all faults off. */
  void choose(String name) throws IOException {
    Files.writeString(choice, (names.indexOf(name) + 1) + "\n");
  }

  VerilogDesign design() {
    String reader =
        """
        integer fault, file, items;
        initial begin
          file = $fopen("%s", "r");
          items = $fscanf(file, "%%d", fault);
          $fclose(file);
        end
        """
            .formatted(choice);
    Map<String, String> all = new LinkedHashMap<>(files);
    all.replaceAll((name, text) -> text.replace(PORTS_END, PORTS_END + reader));
    return new VerilogDesign(sound.top(), all, sound.ports(), sound.rams());
  }
}
