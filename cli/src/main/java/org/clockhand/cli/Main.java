package org.clockhand.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.clockhand.cli.command.CompareCommand;
import org.clockhand.cli.command.CosimCommand;
import org.clockhand.cli.command.DoctorCommand;
import org.clockhand.cli.command.GenerateCommand;
import org.clockhand.cli.command.InspectCommand;
import org.clockhand.cli.command.ListCommand;
import org.clockhand.cli.command.MergeCommand;
import org.clockhand.cli.command.NetworkCommand;
import org.clockhand.cli.command.ProveCommand;
import org.clockhand.cli.command.ReproduceCommand;
import org.clockhand.cli.command.ServeCommand;
import org.clockhand.cli.command.SimulateCommand;
import org.clockhand.cli.command.Subcommand;
import org.clockhand.cli.command.SynthCommand;
import org.clockhand.cli.command.WorkloadCommand;
import org.clockhand.cli.option.PluginOptions;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.Exit;
import org.clockhand.cli.output.Failures;
import org.clockhand.cli.output.Program;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The {@code clockhand} command. */
@Command(
    name = "clockhand",
    description = "Generates cache-replacement hardware, and checks it against a golden model.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nRun 'clockhand COMMAND --help' for a command's options.")
public final class Main {
  /** Every command, in the order of the help. */
  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          ListCommand.class,
          GenerateCommand.class,
          SimulateCommand.class,
          NetworkCommand.class,
          CosimCommand.class,
          ServeCommand.class,
          SynthCommand.class,
          CompareCommand.class,
          MergeCommand.class,
          ReproduceCommand.class,
          InspectCommand.class,
          WorkloadCommand.class,
          ProveCommand.class,
          DoctorCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Mixin final PluginOptions plugins = new PluginOptions();

  private Main() {}

  public static void main(String[] args) {
    int code = Exit.BUG;
    try {
      // Not System.out, which hides a failed write.
      code = run(args, System.in, new FileOutputStream(FileDescriptor.out), System.err);
    } finally {
      // In a full heap even the report may fail, and a pool's threads would then keep the JVM
      // alive.
      System.exit(code);
    }
  }

  /** Runs a command in this process and gives its exit code. The streams stay open. */
  public static int run(String[] args, InputStream in, OutputStream out, OutputStream err) {
    var console = new Console(in, out, err);
    int code;
    try {
      code = execute(args, console);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      code = Failures.report(e, console);
    }
    return Failures.afterOutput(code, console);
  }

  private static int execute(String[] args, Console console) {
    ParseResult parsed = parser(args).parseArgs(args);
    CommandLine chosen = parsed.asCommandLineList().get(parsed.hasSubcommand() ? 1 : 0);
    if (parsed.isVersionHelpRequested()) {
      console.out().println("clockhand " + Program.version());
      return Exit.OK;
    }
    boolean wantsHelp = parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested();
    if (!wantsHelp && chosen.getCommand() instanceof Subcommand command) {
      Main main = parsed.commandSpec().commandLine().getCommand();
      return main.plugins.around(() -> command.run(console));
    }
    chosen.usage(wantsHelp ? console.out() : console.err(), CommandLine.Help.Ansi.OFF);
    return wantsHelp ? Exit.OK : Exit.BAD_INPUT;
  }

  static CommandLine parser(String[] args) {
    // Reading a command's annotations is slow, so only the one that was asked for is loaded.
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream().filter(type -> args.length > 0 && args[0].equals(name(type))).toList();
    var parser = new CommandLine(new Main());
    // Given only the class, picocli would skip a command's model transformer.
    (named.isEmpty() ? COMMANDS : named)
        .forEach(type -> parser.addSubcommand(new CommandLine(type)));
    parser
        .getSubcommands()
        .values()
        .forEach(
            c -> c.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true));
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(26);
  }

  private static String name(Class<? extends Subcommand> type) {
    return Objects.requireNonNull(type.getAnnotation(Command.class)).name();
  }
}
