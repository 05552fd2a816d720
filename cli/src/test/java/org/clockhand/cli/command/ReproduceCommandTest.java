package org.clockhand.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.clockhand.cli.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ReproduceCommandTest {
  @Test
  void eachVerdictFollowsFromItsChecks(@TempDir Path folder) {
    Path page = folder.resolve("claims.html");
    JsonNode claims = Run.of("reproduce", "--requests", 3000, "--json", "--out", page).json();
    assertThat(claims.size()).isGreaterThanOrEqualTo(6);
    for (JsonNode claim : claims) {
      List<String> missed =
          claim
              .get("measurements")
              .valueStream()
              .filter(check -> !check.get("met").asBoolean())
              .map(check -> check.get("role").asText())
              .filter(role -> !role.equals("fitted"))
              .toList();
      assertThat(claim.get("verdict").asText())
          .isEqualTo(
              missed.contains("main")
                  ? "not reproduced"
                  : missed.isEmpty() ? "reproduced" : "partly");
      assertThat(claim.get("checks").asInt() - claim.get("checks_met").asInt())
          .isEqualTo(missed.size());
      assertThat(page).content(UTF_8).contains(claim.get("claim").asText());
    }
    assertThat(page).content(UTF_8).contains("Osaka traces are not public").doesNotContain("NaN");
  }
}
