import com.example.generated.Parts
import java.nio.file.{Files, Path}
import org.junit.jupiter.api.Assertions._
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import spinal.core._

/** Code that is in no package needs no import for a generated black box. */
class NoPackageTest {
  @Test
  def theBlackBoxHasTheVerilogsPins(@TempDir folder: Path): Unit = {
    val config = SpinalConfig(
      targetDirectory = folder.toString,
      defaultConfigForClockDomains = ClockDomainConfig(resetKind = SYNC)
    )
    val report = config.generateVerilog(new Component {
      val cache = new ClockhandCushBlackBox(rtl = Parts.rtl)
      cache.io.req_valid := True
      cache.io.req_op := 0
      cache.io.req_key := 5
      cache.io.rsp_ready := True
    })

    val verilog = Files.readString(Path.of(report.generatedSourcesPaths.head))
    assertTrue(verilog.contains("clockhand_cush cache (") && verilog.contains(".rsp_hit "), verilog)
    assertTrue(report.blackboxesSourcesPaths.contains(s"${Parts.rtl}/clockhand_cush.v"))
  }
}
