package com.example.generated

import clockhand.{ClockhandClockComponent, DramComponent, NodeDramComponent}
import com.example.CacheEngine
import java.nio.file.Path
import org.clockhand.model.spec.EngineSpec
import org.junit.jupiter.api.Assertions._
import org.junit.jupiter.api.DynamicTest.dynamicTest
import org.junit.jupiter.api.io.TempDir
import org.junit.jupiter.api.{DynamicTest, Test, TestFactory}
import scala.collection.mutable
import scala.jdk.CollectionConverters._
import scala.sys.process.{Process, ProcessLogger}
import spinal.core._
import spinal.lib._
import spinal.lib.bus.amba4.axi.{Axi4, Axi4Config}
import spinal.lib.bus.amba4.axilite.AxiLite4
import spinal.lib.bus.amba4.axis.Axi4Stream

/** Elaborates the components that EveryPart.java generated, and lints each with its Verilog. */
class EveryPartTest {
  @TempDir var folder: Path = _

  private val synchronous = ClockDomainConfig(resetKind = SYNC)

  /** SpinalHDL has user bits for each byte, and so more than the Verilog. */
  private val spareUserBits = ".*Bits of signal are not used: 'io_\\w+_payload_user'.*"

  @TestFactory
  def everyPinIsConnected(): java.util.List[DynamicTest] =
    Parts.byTop.map { case (top, build) =>
      dynamicTest(top, () => assertEquals("", lint(elaborate(synchronous)(build())), top))
    }.asJava

  @Test
  def aNodeConnectsToTheUsersBuses(): Unit = {
    class Board extends Component {
      val dram = master(Axi4(Axi4Config(addressWidth = 34, dataWidth = 512, idWidth = 6)))
      val payloads = master(Axi4(Axi4Config(addressWidth = 32, dataWidth = 64, idWidth = 4)))
      val registers = slave(AxiLite4(addressWidth = 12, dataWidth = 32))
      val rx = slave(Axi4Stream(NodeDramComponent.s_down_axis_config))
      val tx = master(Axi4Stream(NodeDramComponent.m_down_axis_config))

      val node = new NodeDramComponent(Parts.rtl, m_index_axi_config = dram.config)
      node.io.m_index_axi <> dram
      node.io.m_axi >> payloads
      registers >> node.io.s_axil
      rx >> node.io.s_down_axis
      node.io.m_up_axis >> node.io.s_up_axis
      node.io.m_down_axis <> tx
      node.io.now_ms := 0
      node.io.hash_key := 1
      val failed = out(CombInit(node.io.index_error))
    }
    // The other findings are of SpinalHDL's own: a second module in a file, and unused ID bits.
    val findings = lint(elaborate(synchronous)(new Board)).linesIterator
    assertEquals("", findings.filterNot(_.matches(".*(DECLFILENAME|payload_id'\\[).*")).mkString)
  }

  @Test
  def aClockDomainThatDoesNotFitIsRefused(): Unit = {
    def engine = new ClockhandClockComponent()
    assertRefused("has a synchronous reset", ClockDomainConfig())(engine)
    assertRefused("needs a rising clock edge", synchronous.copy(clockEdge = FALLING))(engine)
    assertRefused("has no soft reset", synchronous)(new Component {
      ClockDomain.external("soft", withSoftReset = true).on(engine)
    })
  }

  @Test
  def anAsynchronousResetCanBeAllowed(): Unit = {
    def engine = new ClockhandClockComponent(Parts.rtl, allowAsyncReset = true)
    assertEquals("", lint(elaborate(ClockDomainConfig())(engine)))
  }

  @Test
  def aMemoryThatIsTooSmallIsRefused(): Unit = {
    val own = DramComponent.m_index_axi_config
    assertRefused(s"addressWidth of at least ${own.addressWidth}", synchronous) {
      new DramComponent(m_index_axi_config = own.copy(addressWidth = own.addressWidth - 1))
    }
  }

  @Test
  def theExampleRefusesAnEngineWithMorePorts(): Unit =
    assertRefused("does not declare req_window", synchronous)(new Component {
      new CacheEngine(EngineSpec.of("rxi", 16), folder)
    })

  private def elaborate(domain: ClockDomainConfig)(component: => Component) =
    SpinalConfig(targetDirectory = folder.toString, defaultConfigForClockDomains = domain)
      .generateVerilog(component)

  private def assertRefused(reason: String, domain: ClockDomainConfig)(design: => Component) = {
    val refusal = assertThrows(classOf[IllegalArgumentException], () => elaborate(domain)(design))
    assertTrue(refusal.getMessage.contains(reason), refusal.getMessage)
  }

  /** Verilator's findings. A wrong width or direction is one, and so is a loose pin. */
  private def lint(report: SpinalReport[Component]): String = {
    val command =
      Seq("verilator", "--lint-only", "-Wall", "-Wno-fatal", "--top-module", report.toplevelName)
    val lines = mutable.Buffer[String]()
    val exit = Process(command ++ report.rtlSourcesPaths) ! ProcessLogger(_ => (), lines += _)
    assertEquals(0, exit, lines.mkString("\n"))
    lines.filter(line => line.startsWith("%") && !line.matches(spareUserBits)).mkString("\n")
  }
}
