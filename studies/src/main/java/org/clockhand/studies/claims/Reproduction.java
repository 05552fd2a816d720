package org.clockhand.studies.claims;

import static org.clockhand.model.io.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.clockhand.model.spec.InputException;
import org.clockhand.studies.report.Badge;
import org.clockhand.studies.report.Badge.Tone;
import org.clockhand.studies.report.Page;
import org.clockhand.studies.report.ReportTable;

/** The findings on all claims, and their page. */
public record Reproduction(long requests, List<Finding> findings) {
  /** The length at which Zipf requests give the CLOCK columns of the CUSH paper's Table 5. */
  public static final long FULL_LENGTH = 3_000_000;

  private static final long SHORTEST = 1000;

  /** In the order of the page. */
  private static final List<PaperClaim> CLAIMS =
      List.of(
          new HandMoves(),
          new CompactCarBesideCar(),
          new TenthOfTheSize(),
          new TargetAdapts(),
          new LoopResistance(),
          new MemoryCost(),
          new LineOfRouters(),
          new OpcAgainstLru(),
          new RxiInATree());

  /** Tells {@code progress} how many claims are done, and their share. */
  public static Reproduction run(long requests, BiConsumer<Integer, Double> progress) {
    if (requests < SHORTEST) {
      throw new InputException(
          "%d requests show nothing. Choose %d or more.".formatted(requests, SHORTEST));
    }
    List<Finding> findings = new ArrayList<>();
    for (PaperClaim claim : CLAIMS) {
      findings.add(claim.examine(requests));
      progress.accept(findings.size(), (double) findings.size() / CLAIMS.size());
    }
    return new Reproduction(requests, List.copyOf(findings));
  }

  public String html() {
    var summary = new ReportTable("Claim", "Verdict", "Checks met");
    findings.forEach(
        f -> summary.row(f.title(), badge(f), f.checksMet() + " of " + f.counted().size()));
    Page page =
        new Page("The papers' claims, measured with Clockhand")
            .paragraph(
                "A claim is not reproduced if it misses a main check, and partly reproduced if it"
                    + " misses only supporting ones. A fitted check is one that our workload was"
                    + " chosen to meet, and counts for nothing. The bounds and the roles are our"
                    + " reading of the papers' words.")
            .table(summary)
            .paragraph(
                "The Osaka traces are not public.",
                "The Compact CAR and CUSH papers, by Ooka, Eum, Ata and Murata, also use video"
                    + " traffic recorded at Osaka University, so those results cannot be checked."
                    + " Nor do they give their synthetic workloads in full. All workloads here are"
                    + " our own and seeded, and every cache starts empty.")
            .code(format("clockhand reproduce --requests %d --out FILE.html", requests));
    findings.forEach(finding -> describe(finding, page));
    return page.html();
  }

  private static void describe(Finding finding, Page page) {
    var checks = new ReportTable("Check", "Role", "Measured", "Rule", "Met");
    for (Check check : finding.checks()) {
      Badge met = check.met() ? new Badge("yes", Tone.GOOD) : new Badge("no", Tone.BAD);
      checks.row(
          check.quantity(),
          check.role(),
          check.measured(),
          check.rule(),
          check.role() == Check.Role.FITTED ? "not counted" : met);
    }
    page.heading(finding.title(), badge(finding))
        .paragraph("The paper.", finding.paper())
        .paragraph("Our method.", finding.method())
        .table(checks)
        .charts(finding.charts());
    finding.tables().forEach(page::table);
  }

  private static Badge badge(Finding finding) {
    Tone tone =
        switch (finding.verdict()) {
          case REPRODUCED -> Tone.GOOD;
          case PARTLY -> Tone.MIXED;
          case NOT_REPRODUCED -> Tone.BAD;
        };
    return new Badge(finding.verdict().toString(), tone);
  }
}
