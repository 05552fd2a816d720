package org.clockhand.model.trace.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.clockhand.model.trace.Samples.assertAreTheRequests;
import static org.clockhand.model.trace.Samples.rows;
import static org.clockhand.model.trace.Traces.STRICT;
import static org.clockhand.model.trace.Traces.assertRefused;
import static org.clockhand.model.trace.Traces.compress;
import static org.clockhand.model.trace.Traces.keys;
import static org.clockhand.model.trace.Traces.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.clockhand.model.trace.Reading;
import org.clockhand.model.trace.Samples;
import org.clockhand.model.trace.Traces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
  private static final byte[] TEXT = rows("{key}").getBytes(UTF_8);

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar"})
  void theOneTraceIsFoundAmongFoldersAndNotes(String kind) {
    byte[] archive =
        Samples.archive(kind, TEXT, "d/", "d/README", "d/._t.txt", "d/t.txt", "__MACOSX/d/t");
    byte[] packed = compress(Compression.GZIP, archive);
    assertAreTheRequests(keys(archive, STRICT));
    assertThat(reading(packed, STRICT))
        .extracting(Reading::compression, Reading::archiveEntry)
        .containsExactly("gzip+" + kind, "d/t.txt");
    assertAreTheRequests(
        keys(Samples.archive(kind, compress(Compression.ZSTD, TEXT), "t.zst"), STRICT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar"})
  void anythingButOneWholeTraceIsRefused(String kind) {
    assertRefused(Samples.archive(kind, TEXT, "a", "b"), STRICT, "several files", "'a' and 'b'");
    assertRefused(Samples.archive(kind, TEXT, "d/"), STRICT, "no trace");
    byte[] whole = Samples.archive(kind, rows("{key}").repeat(100).getBytes(UTF_8), "a");
    assertRefused(Arrays.copyOf(whole, 1000), STRICT, "cut off", kind);
  }

  @Test
  void aLimitDoesNotHideThatThereMayBeMore() {
    byte[] zip = Samples.archive("zip", "1\n".repeat(500_000).getBytes(UTF_8), "a", "b");
    List<String> warnings = new ArrayList<>();
    keys(Traces.source(zip, STRICT.withWarnings(warnings::add)).limit(5));
    assertThat(warnings).singleElement().asString().contains("first file 'a'");
  }

  @Test
  void aChangedByteInAZipIsNoticed() {
    byte[] zip = Samples.archive("zip", TEXT, "a");
    zip[new String(zip, ISO_8859_1).indexOf("5\n1\n")] = '6';
    assertRefused(zip, STRICT, "damaged zip", "checksum");
  }

  @ParameterizedTest
  @CsvSource({"95, 0", "95, 8", "93, 8", "20, 8"})
  void aZipWhoseMethodCannotBeStreamedIsRefused(byte method, byte flags) {
    byte[] zip = Samples.archive("zip", TEXT, "a");
    zip[6] = flags;
    zip[8] = method;
    assertRefused(zip, STRICT, "packed in a rare way", "Unpack it");
  }

  @Test
  void aWorkbookIsRefusedByName() {
    assertRefused(Samples.archive("zip", TEXT, "[Content_Types].xml"), STRICT, "workbook", "CSV");
  }
}
