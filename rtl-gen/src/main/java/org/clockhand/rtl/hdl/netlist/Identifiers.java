package org.clockhand.rtl.hdl.netlist;

import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Which names Verilog, SystemVerilog and the C++ that Verilator writes all take unchanged. */
public final class Identifiers {
  /** Verilator replaces longer names by a hash, and module names grow from the top's. */
  private static final int MAX_LENGTH = 64;

  private static final Pattern SHAPE = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");
  private static final Pattern SEPARATORS = Pattern.compile("[^A-Za-z0-9]+");

  private static final Set<String> VERILOG =
      words(
          """
          always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config
          deassign default defparam design disable edge else end endcase endconfig endfunction
          endgenerate endmodule endprimitive endspecify endtable endtask event for force forever
          fork function generate genvar highz0 highz1 if ifnone incdir include initial inout input
          instance integer join large liblist library localparam macromodule medium module nand
          negedge nmos nor noshowcancelled not notif0 notif1 or output parameter pmos posedge
          primitive pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real
          realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled
          signed small specify specparam strong0 strong1 supply0 supply1 table task time tran
          tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait wand
          weak0 weak1 while wire wone wor wreal xnor xor
          """);

  private static final Set<String> SYSTEM_VERILOG =
      words(
          """
          accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof
          bit break byte chandle checker class clocking const constraint context continue cover
          covergroup coverpoint cross dist do endchecker endclass endclocking endgroup endinterface
          endpackage endprogram endproperty endsequence enum eventually expect export extends
          extern final first_match foreach forkjoin global iff ignore_bins illegal_bins implements
          implies import inside int interconnect interface intersect join_any join_none let local
          logic longint mailbox matches modport nettype new nexttime null package packed priority
          process program property protected pure rand randc randcase randsequence ref reject_on
          restrict return s_always s_eventually s_nexttime s_until s_until_with semaphore sequence
          shortint shortreal soft solve static std string strong struct super sync_accept_on
          sync_reject_on tagged this throughout timeprecision timeunit type typedef union unique
          unique0 until until_with untyped var virtual void wait_order weak wildcard with within
          """);

  private static final Set<String> CPP =
      words(
          """
          alignas alignof and_eq asm atomic_cancel atomic_commit atomic_noexcept auto bitand bitor
          bool catch char char8_t char16_t char32_t co_await co_return co_yield compl concept
          const_cast consteval constexpr constinit decltype delete double dynamic_cast explicit
          false float friend goto inline long mutable namespace noexcept not_eq nullptr operator
          or_eq override private public register reinterpret_cast requires short sizeof
          static_assert static_cast switch synchronized template thread_local throw
          transaction_safe transaction_safe_dynamic true try typeid typename using volatile wchar_t
          xor_eq
          """);

  /** Words that Verilator warns of, members of the C++ class that it makes, and C macros. */
  private static final Set<String> VERILATOR =
      words(
          """
          abort bit_vector cdecl complex const_iterator const_reference deque far huge interrupt
          iterator list map near pascal queue reference sc_clock sc_in sc_inout sc_out sc_signal
          sensitive sensitive_neg sensitive_pos set stack type_info uint8_t uint16_t uint32_t
          vector contextp eval eval_end_step eval_step name rootp trace vlSymsp TOP NULL EOF
          errno linux unix
          """);

  private Identifiers() {}

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+"));
  }

  /** What is wrong with a port or module name, worded to follow it; empty if nothing is. */
  public static Optional<String> fault(String name) {
    if (!SHAPE.matcher(name).matches()) {
      return Optional.of("must be letters, digits and _, and start with a letter or _");
    } else if (name.contains("__")) {
      return Optional.of("has two underscores in a row, which Verilator renames");
    } else if (name.length() > MAX_LENGTH) {
      return Optional.of("is longer than " + MAX_LENGTH + " characters");
    } else if (VERILOG.contains(name)) {
      return Optional.of("is a Verilog keyword");
    } else if (SYSTEM_VERILOG.contains(name)) {
      return Optional.of("is a SystemVerilog keyword");
    } else if (CPP.contains(name)) {
      return Optional.of("is a C++ keyword");
    } else if (VERILATOR.contains(name)) {
      return Optional.of("is reserved in the C++ that Verilator writes");
    }
    return Optional.empty();
  }

  /** A legal name close to {@code wish}. */
  public static String legalize(String wish) {
    String name = SEPARATORS.matcher(wish).replaceAll("_");
    if (name.isEmpty() || Character.isDigit(name.charAt(0))) {
      name = "n" + name;
    }
    name = name.substring(0, Math.min(name.length(), MAX_LENGTH));
    return fault(name).isPresent() ? name + "_" : name;
  }
}
