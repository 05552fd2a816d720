package org.clockhand.testbench.tool;

/** The external programs that Clockhand runs. */
public enum Tool {
  VERILATOR("verilator", "verilator", "co-simulation, lint", "--version"),
  CXX("g++", "g++", "co-simulation", "--version"),
  IVERILOG("iverilog", "iverilog", "four-state simulation", "-V"),
  VVP("vvp", "iverilog", "four-state simulation", "-V"),
  YOSYS("yosys", "yosys", "synthesis, proofs", "-V"),
  Z3("z3", "z3", "proofs with --solver z3", "--version"),
  NEXTPNR_ICE40("nextpnr-ice40", "nextpnr-ice40", "routing on iCE40", "--version"),
  OPENSTA("sta", "opensta", "ASIC timing", "-version");

  private final String program;
  private final String debianPackage;
  private final String purpose;
  private final String versionFlag;

  Tool(String program, String debianPackage, String purpose, String versionFlag) {
    this.program = program;
    this.debianPackage = debianPackage;
    this.purpose = purpose;
    this.versionFlag = versionFlag;
  }

  /** The name looked for on {@code PATH}. */
  public String program() {
    return program;
  }

  /** What cannot be done without it. */
  public String purpose() {
    return purpose;
  }

  /** The command that installs it on Debian and Ubuntu. */
  public String installCommand() {
    return "sudo apt-get install " + debianPackage;
  }

  String versionFlag() {
    return versionFlag;
  }
}
