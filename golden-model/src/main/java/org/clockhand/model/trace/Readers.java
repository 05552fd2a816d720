package org.clockhand.model.trace;

import static java.util.Objects.requireNonNull;

import org.clockhand.model.trace.binary.BinaryFormat;
import org.clockhand.model.trace.binary.Cache2k;
import org.clockhand.model.trace.binary.Lcs;
import org.clockhand.model.trace.binary.OracleGeneral;
import org.clockhand.model.trace.capture.CaptureFormat;
import org.clockhand.model.trace.input.TraceInput;
import org.clockhand.model.trace.input.TraceLayout;
import org.clockhand.model.trace.log.LrbLines;
import org.clockhand.model.trace.log.NdndumpLines;
import org.clockhand.model.trace.log.SquidLines;
import org.clockhand.model.trace.log.TwitterLines;
import org.clockhand.model.trace.log.WebLogLines;
import org.clockhand.model.trace.table.JsonLines;
import org.clockhand.model.trace.table.TableLines;
import org.clockhand.model.trace.text.AddressLines;
import org.clockhand.model.trace.text.ArcLines;
import org.clockhand.model.trace.text.DineroLines;
import org.clockhand.model.trace.text.KeyLines;
import org.clockhand.model.trace.text.OpLines;
import org.jspecify.annotations.Nullable;

/** The reader of each format. */
final class Readers {
  private Readers() {}

  /** Null for a text format. */
  static @Nullable BinaryFormat binary(TraceFormat format) {
    return switch (format) {
      case PCAP -> new CaptureFormat();
      case CACHE2K -> new Cache2k();
      case ORACLE_GENERAL -> OracleGeneral.PLAIN;
      case ORACLE_GENERAL_OP_NS -> OracleGeneral.OP_NS;
      case LCS -> new Lcs();
      default -> null;
    };
  }

  static RequestStream open(TraceInput input, TraceLayout layout) {
    return switch (layout.format()) {
      case TEXT, NDN -> new KeyLines(input, layout);
      case OPS -> new OpLines(input, layout);
      case CSV, TSV, WIKIPEDIA -> new TableLines(input, layout);
      case JSONL -> new JsonLines(input, layout);
      case TWITTER -> new TwitterLines(input, layout);
      case SQUID -> new SquidLines(input, layout);
      case WEB_LOG -> new WebLogLines(input, layout);
      case NDNDUMP -> new NdndumpLines(input, layout);
      case LRB -> new LrbLines(input, layout);
      case ARC -> new ArcLines(input, layout);
      case ADDRESS -> new AddressLines(input, layout);
      case DINERO -> new DineroLines(input, layout);
      default -> requireNonNull(binary(layout.format())).read(input);
    };
  }
}
