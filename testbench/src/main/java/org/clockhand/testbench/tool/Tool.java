package org.clockhand.testbench.tool;

import java.util.List;

/** The external programs that Clockhand runs. {@code scripts/require-tools} lists them for make. */
public enum Tool {
  VERILATOR("verilator", "verilator", "co-simulation, lint", "--version", "Verilator 5.0"),
  CXX("g++ c++ clang++", "g++", "co-simulation", "--version", "g++ 7.0"),
  IVERILOG("iverilog", "iverilog", "four-state simulation", "-V", "Icarus 11.0"),
  VVP("vvp", "iverilog", "four-state simulation", "-V", ""),
  YOSYS("yosys", "yosys", "synthesis, proofs", "-V", "Yosys 0.23"),
  Z3("z3", "z3", "proofs with --solver z3", "--version", "Z3 4.8"),
  NEXTPNR_ICE40("nextpnr-ice40", "nextpnr-ice40", "routing on iCE40", "--version", ""),
  OPENSTA("sta opensta", "opensta", "ASIC timing", "-version", "");

  private final String names;
  private final String debianPackage;
  private final String purpose;
  private final String versionFlag;
  private final String oldest;

  Tool(String names, String debianPackage, String purpose, String versionFlag, String oldest) {
    this.names = names;
    this.debianPackage = debianPackage;
    this.purpose = purpose;
    this.versionFlag = versionFlag;
    this.oldest = oldest;
  }

  /** Its usual name. */
  public String program() {
    return names().get(0);
  }

  /** What cannot be done without it. */
  public String purpose() {
    return purpose;
  }

  /** The command that installs it on Debian and Ubuntu. */
  public String installCommand() {
    return "sudo apt-get install " + debianPackage;
  }

  /** The names looked for on {@code PATH}, in turn. */
  List<String> names() {
    return List.of(names.split(" "));
  }

  String versionFlag() {
    return versionFlag;
  }

  /** The name and number of the oldest version that is accepted; empty if any is. */
  String oldest() {
    return oldest;
  }
}
