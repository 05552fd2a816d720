package org.clockhand.model.policy.cush;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.clockhand.model.policy.Policies;
import org.clockhand.model.policy.SlotPolicy;
import org.clockhand.model.spec.PolicySpec;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * CUSH on traces that are worked out, a request at a time, from the rules in
 * docs/reference/policies.md.
 *
 * <p>A line gives the key, what happens to it, m_h afterwards, and the moves of both hands. After
 * the bar come the ring from slot 0, with capitals for hot entries and a star for R, and the
 * reason. Both hands start at slot 0.
 */
class CushTest {
  /** Tables so large that no key of these traces is taken for another. */
  private static final String CUSH = "cush:k=16:b=16";

  private static final String SCAN =
      """
      a fills        3 0 | A        Hot while n_h < m_h = 3.
      b fills        3 0 | A B
      c fills        3 0 | A B C
      d fills        3 0 | A B C d
      e evicts:d     3 4 | A B C e  The cold hand skips the hot entries,
      f evicts:e     3 4 | A B C f  so a scan stays in one slot.
      a hits         3 0 | A*B C f  m_h falls; 3/2 = 1 count switches the tables, and it rises.
      """;

  private static final String GHOSTS =
      """
      a fills        3 0 | A
      b fills        3 0 | A B
      c fills        3 0 | A B C
      d fills        3 0 | A B C d  With n_h = 3, every count switches the tables.
      e evicts:d     3 4 | A B C e  d goes into table 0.
      d ghost:e      3 5 | a B C D  e joins it. Switch to 1. n_h = 4, so A is demoted.
      f evicts:a     3 1 | f B C D  a goes into table 1.
      e ghost:f      3 5 | E b C D  e outlived one switch. Switch to 0. B is demoted.
      c hits         3 0 | E b C*D  Switch to 1, which forgets a and f.
      a evicts:b     3 1 | E a C*D  So a is no ghost, and comes in cold.
      a hits         3 0 | E a*C*D
      g evicts:d     3 8 | E A C g  A lap (4) only promotes a. The hot hand spares C and demotes
                         |          D (2). The cold hand starts again at C, and takes d (2).
      """;

  private static final String TARGET =
      """
      a fills        7 0  | A
      b fills        7 0  | A B
      c fills        7 0  | A B C
      d fills        7 0  | A B C D
      e fills        7 0  | A B C D E
      f fills        7 0  | A B C D E F
      g fills        7 0  | A B C D E F G
      h fills        7 0  | A B C D E F G h
      a hits         6 0  | A*B C D E F G h  Count 1 of 7/2 = 3.
      b hits         5 0  | A*B*C D E F G h  Count 2.
      c hits         5 0  | A*B*C*D E F G h  Count 3: m_h falls to 4, switch to table 1, and 5.
      i evicts:h     5 8  | A*B*C*D E F G i  n_h > m_h, but with no promotion the hot hand rests.
      h ghost:i      4 15 | A B C d e f g H  Count 1. Cold hand 8. The hot hand clears three and
                          |                  demotes four, from n_h = 8 to 4.
      d hits         4 0  | A B C d*e f g H  Count 2 of 4/2 = 2: switch to table 0.
      e hits         3 0  | A B C d*e*f g H  Count 1.
      j evicts:f     3 9  | a b C D E j g h  The cold hand promotes d and e (6). The hot hand goes
                          |                  on from H, and demotes three.
      c hits         3 0  | a b C*D E j g h  Switch to table 1, which forgets h and i.
      f ghost:g      3 3  | a b C d E j F h  It is counted while n_h is still 3: switch to table 0.
                          |                  The hot hand spares C and demotes D.
      g ghost:h      3 2  | a b C d e j F G  Switch to table 1. E is demoted.
      h ghost:a      4 2  | H b C d e j F G  Switch to table 0. The hot hand passes the cold j,
                          |                  which raises m_h to n_h = 4.
      i evicts:b     4 1  | H i C d e j F G  i was forgotten.
      """;

  private static final String HITS_WHILE_FILLING =
      """
      a fills        7 0 | A
      b fills        7 0 | A B
      c fills        7 0 | A B C
      d fills        7 0 | A B C D
      a hits         6 0 | A*B C D          Count 1 of 4/2 = 2.
      a hits         6 0 | A*B C D          Count 2: m_h falls to 5, switch, and 6.
      a hits         5 0 | A*B C D
      e fills        5 0 | A*B C D E
      f fills        5 0 | A*B C D E f      n_h has reached m_h.
      g fills        5 0 | A*B C D E f g
      h fills        5 0 | A*B C D E f g h
      i evicts:f     5 6 | A*B C D E i g h
      """;

  private record Step(char key, String outcome, int target, long moves) {
    static Step parse(String line) {
      String[] words = line.split(" +");
      return new Step(
          words[0].charAt(0), words[1], Integer.parseInt(words[2]), Long.parseLong(words[3]));
    }

    String victim() {
      return outcome.replaceFirst(".*:", "");
    }
  }

  private record Trace(int entries, List<Step> steps) {
    static Trace of(int entries, String text) {
      return new Trace(
          entries, text.lines().filter(line -> !line.startsWith(" ")).map(Step::parse).toList());
    }

    List<Step> run(String name) {
      SlotPolicy policy = create(name, entries);
      return steps.stream().map(step -> request(policy, step.key)).toList();
    }
  }

  static List<Named<Trace>> traces() {
    return List.of(
        Named.of("a scan", Trace.of(4, SCAN)),
        Named.of("ghosts", Trace.of(4, GHOSTS)),
        Named.of("a moving target", Trace.of(8, TARGET)),
        Named.of("hits while filling", Trace.of(8, HITS_WHILE_FILLING)));
  }

  @ParameterizedTest
  @MethodSource("traces")
  void takesEveryStepAsWorkedOut(Trace trace) {
    assertThat(trace.run(CUSH)).containsExactlyElementsOf(trace.steps);
  }

  @ParameterizedTest
  @MethodSource("traces")
  void clockEvictsOtherKeys(Trace trace) {
    assertThat(trace.run("clock").stream().map(Step::victim).toList())
        .isNotEqualTo(trace.steps.stream().map(Step::victim).toList());
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 1", "127, 126", "128, 126", "1000, 985"})
  void theTargetStartsAtItsTop(int entries, int top) {
    assertThat(create(CUSH, entries).adaptiveTarget()).hasValue(top);
  }

  /**
   * Of 16 entries 15 are hot, so seven hits take m_h down by six: from 15 to 9, to 3, and to 0,
   * where it waits for the switch. With one entry the top is 0, and no switch can raise it.
   */
  @ParameterizedTest
  @CsvSource({"16, 7, 9", "16, 14, 3", "16, 20, 0", "16, 21, 1", "1, 1, 0"})
  void theTargetStaysWithinItsBounds(int entries, int hits, int target) {
    SlotPolicy cush = create(CUSH, entries);
    LongStream.range(0, entries).forEach(cush::access);
    LongStream.range(0, hits).forEach(hit -> cush.access(0));
    assertThat(cush.adaptiveTarget()).hasValue(target);
  }

  /** Tables of one cell and one bit take any key for the last victim. */
  @Test
  void aFlagCannotTellKeysApart() {
    Trace trace =
        Trace.of(
            2,
            """
            a fills        1 0 | A
            b fills        1 0 | A b
            c evicts:b     1 2 | A c  The flag is set.
            d ghost:c      1 3 | a D  d was never seen, yet comes in hot, and A is demoted.
            """);
    assertThat(trace.run("cush:k=1:b=1")).containsExactlyElementsOf(trace.steps);
  }

  private static SlotPolicy create(String policy, int entries) {
    return (SlotPolicy) Policies.create(PolicySpec.parse(policy), entries, 1);
  }

  private static Step request(SlotPolicy policy, char key) {
    long ghostHits = policy.ghostHits();
    long moves = policy.handMoves();
    String outcome;
    if (policy.access(key)) {
      outcome = "hits";
    } else if (policy.evicted()) {
      outcome =
          (policy.ghostHits() > ghostHits ? "ghost:" : "evicts:") + (char) policy.evictedKey();
    } else {
      outcome = "fills";
    }
    return new Step(key, outcome, policy.adaptiveTarget().orElse(0), policy.handMoves() - moves);
  }
}
