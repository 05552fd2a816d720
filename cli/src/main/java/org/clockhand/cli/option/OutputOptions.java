package org.clockhand.cli.option;

import java.util.List;
import org.clockhand.cli.output.Console;
import org.clockhand.cli.output.ResultFormat;
import org.clockhand.cli.output.Row;
import org.clockhand.model.spec.InputException;
import picocli.CommandLine.Option;

/** The mixin for {@code --json} and {@code --csv}; without them, results are an aligned table. */
public final class OutputOptions {
  private ResultFormat format = ResultFormat.TABLE;

  @Option(names = "--json", description = "Print one JSON array of results.")
  void json(boolean chosen) {
    choose(chosen, ResultFormat.JSON);
  }

  @Option(names = "--csv", description = "Print the results as CSV.")
  void csv(boolean chosen) {
    choose(chosen, ResultFormat.CSV);
  }

  /** Whether the output is for people, so that it may hold more than the results. */
  public boolean isTable() {
    return format == ResultFormat.TABLE;
  }

  /** Whether a result may hold lists of further rows. */
  public boolean isJson() {
    return format == ResultFormat.JSON;
  }

  public void print(Console console, List<Row> rows) {
    console.out().print(format.render(rows));
    console.out().flush();
  }

  /** A further table, for people alone, under a heading unless that is empty. */
  public void section(Console console, String heading, List<Row> rows) {
    if (isTable() && !rows.isEmpty()) {
      console.out().println(heading.isEmpty() ? "" : "\n" + heading);
      print(console, rows);
    }
  }

  private void choose(boolean chosen, ResultFormat choice) {
    if (chosen && !isTable()) {
      throw new InputException("--json and --csv exclude each other. Keep one.");
    }
    format = chosen ? choice : format;
  }
}
