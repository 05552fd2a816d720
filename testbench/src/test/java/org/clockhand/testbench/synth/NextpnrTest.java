package org.clockhand.testbench.synth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.clockhand.testbench.tool.ToolException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads reports in the form of nextpnr 0.8 and later. {@link SynthTest} runs the installed one. */
class NextpnrTest {
  private static final String CLOCK = "posedge clk";
  private static final String NETLIST =
      """
      {"modules": {"top": {
        "cells": {"words_RAM": {"connections": {"RDATA_3": [5]}},
                  "add_LC": {"connections": {"O": [6]}},
                  "total_LC": {"connections": {"O": [7]}}},
        "netnames": {"word[3]": {"bits": [5]}, "sum[3]": {"bits": [6]}, "total_q[3]": {"bits": [7]}}}}}
      """;
  private static final String FROM_A_PIN =
      path(
          "<async>",
          step("source", "pin.D_IN_0", "pin.D_IN_0"),
          net("key", "pin.D_IN_0", "add_LC.I0"));

  @ParameterizedTest
  @ValueSource(strings = {"", "clk-skew", "clk-to-clk clk-skew"})
  void thePathStartsAtItsDataAndNotAtItsClock(String clockSteps) throws IOException {
    List<String> steps = new ArrayList<>();
    for (String type : clockSteps.split(" ")) {
      if (!type.isEmpty()) {
        steps.add(step(type, "words_RAM.RCLK", "total_LC.CLK"));
      }
    }
    steps.add(step("clk-to-q", "words_RAM.RDATA_3", "words_RAM.RDATA_3"));
    steps.add(net("word[3]", "words_RAM.RDATA_3", "add_LC.I1"));
    steps.add(step("logic", "add_LC.I1", "add_LC.O"));
    steps.add(net("sum[3]", "add_LC.O", "total_LC.I2"));
    steps.add(step("setup", "total_LC.I2", "total_LC.I2"));

    assertThat(read(FROM_A_PIN, path(CLOCK, steps.toArray(String[]::new))))
        .isEqualTo(
            new Timing(123.46, "words_RAM.RDATA_3", "total_q[3]", List.of("word[3]", "sum[3]")));
  }

  @Test
  void aPathFromAPinGivesNoClockRate() {
    assertThatThrownBy(() -> read(FROM_A_PIN))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("no path from a register to a register");
  }

  private static Timing read(String... paths) throws IOException {
    String report = "{\"fmax\": {\"clk\": {\"achieved\": 123.456}}, \"critical_paths\": [%s]}";
    return Nextpnr.timing(json(report.formatted(String.join(",", paths))), json(NETLIST));
  }

  private static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text);
  }

  private static String path(String from, String... steps) {
    return "{\"from\": \"%s\", \"to\": \"%s\", \"path\": [%s]}"
        .formatted(from, CLOCK, String.join(",", steps));
  }

  private static String step(String type, String from, String to) {
    return "{\"type\": \"%s\", %s}".formatted(type, ends(from, to));
  }

  private static String net(String name, String from, String to) {
    return "{\"type\": \"routing\", \"net\": \"%s\", \"sources\": [], %s}"
        .formatted(name, ends(from, to));
  }

  private static String ends(String from, String to) {
    return "\"from\": %s, \"to\": %s".formatted(pin(from), pin(to));
  }

  private static String pin(String cellAndPort) {
    String[] parts = cellAndPort.split("\\.");
    return "{\"cell\": \"%s\", \"port\": \"%s\"}".formatted(parts[0], parts[1]);
  }
}
