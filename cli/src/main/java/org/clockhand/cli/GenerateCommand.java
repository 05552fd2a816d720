package org.clockhand.cli;

import java.nio.file.Path;
import java.util.List;
import org.clockhand.model.spec.EngineSpec;
import org.clockhand.model.spec.InputException;
import org.clockhand.rtl.engine.Engines;
import org.clockhand.rtl.export.VerilogFolder;
import org.clockhand.rtl.verilog.VerilogDesign;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Write an engine's Verilog and its file list.")
final class GenerateCommand implements Subcommand {
  @Mixin final PolicyOptions caches = new PolicyOptions();
  @Mixin final KeyOptions keys = new KeyOptions();

  @Option(names = "--out", paramLabel = "DIR", description = "The folder to write to.")
  @Nullable Path out;

  @Option(
      names = "--top",
      paramLabel = "NAME",
      description = "The top module's name, which starts all the others.")
  @Nullable String top;

  @Option(names = "--force", description = "Replace files that this command did not write.")
  boolean force;

  @Mixin final OutputOptions output = new OutputOptions();

  @Override
  public int run(Console console) {
    EngineSpec spec = caches.engine(keys.bits);
    if (out == null || out.toString().isEmpty()) {
      throw new InputException("--out is missing. Add it, as in --out rtl.");
    }
    VerilogDesign design = Engines.generate(spec, top == null ? Engines.defaultTop(spec) : top);
    List<Path> files = VerilogFolder.write(design, out, force);
    Row row =
        new Row()
            .put("policy", spec.policy().text())
            .put("entries", spec.entries())
            .put("key_bits", spec.keyBits())
            .detail("seed", spec.seed())
            .put("top", design.top())
            .put("modules", design.files().size())
            .put("file_list", files.get(files.size() - 1))
            .detail("files", files);
    output.print(console, List.of(row));
    return Exit.OK;
  }
}
