package com.example.generated

import clockhand.{DramComponent, NodeDramComponent}
import java.nio.file.Path
import org.clockhand.model.policy.Policies
import org.clockhand.model.spec.{Op, PolicySpec}
import org.junit.jupiter.api.Assertions._
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import scala.util.Random
import spinal.core._
import spinal.core.sim._
import spinal.lib._
import spinal.lib.bus.amba4.axi._
import spinal.lib.bus.amba4.axi.sim.{AxiMemorySim, AxiMemorySimConfig}
import spinal.lib.bus.amba4.axilite.AxiLite4Config
import spinal.lib.bus.amba4.axilite.sim.AxiLite4Driver
import spinal.lib.bus.amba4.axis.Axi4Stream.Axi4Stream
import spinal.lib.bus.amba4.axis.sim.Axi4StreamSlave
import spinal.lib.sim._

/** Two instances of one engine, each with its index in a RAM of SpinalHDL's. */
class TwoEngines extends Component {
  val sides = Seq.fill(2)(new Area {
    val req = slave(Stream(DramComponent.ReqPayload()))
    val rsp = master(Stream(DramComponent.RspPayload()))

    val engine = new DramComponent(Parts.rtl)
    engine.io.req << req.queue(4)
    engine.io.rsp.m2sPipe() >> rsp

    val bytes = BigInt(1) << DramComponent.m_index_axi_config.addressWidth
    val ram = Axi4SharedOnChipRam(dataWidth = 512, bytes, idWidth = 4)
    engine.io.m_index_axi.toShared() >> ram.io.axi
  })
}

/** Sends traffic through each kind of port, with SpinalHDL's own slaves and models. */
class TrafficTest {
  @TempDir var folder: Path = _

  private def simulate[T <: Component](reset: Polarity, design: => T)(test: T => Unit): Unit = {
    val domain = ClockDomainConfig(resetKind = SYNC, resetActiveLevel = reset)
    val config = SimConfig.withConfig(SpinalConfig(defaultConfigForClockDomains = domain))
    config.workspacePath(folder.toString).compile(design).doSim(seed = 1) { dut =>
      SimTimeout(2000000)
      dut.clockDomain.forkStimulus(period = 10)
      test(dut)
    }
  }

  @Test
  def twoEnginesDecideAsTheirModels(): Unit = simulate(HIGH, new TwoEngines) { dut =>
    val clock = dut.clockDomain
    val random = new Random(1)
    val unanswered = dut.sides.map { side =>
      val keys = Vector.fill(500)(random.nextLong(40))
      val model = Policies.create(PolicySpec.parse("compact-car"), 16, 1)
      val (_, requests) = StreamDriver.queue(side.req, clock)
      for (key <- keys) requests.enqueue { request =>
        request.op #= Op.ACCESS.code
        request.key #= key
      }
      StreamReadyRandomizer(side.rsp, clock)
      val asked = keys.iterator
      StreamMonitor(side.rsp, clock) { response =>
        assertEquals(model.access(asked.next()), response.hit.toBoolean)
      }
      asked
    }
    waitUntil(unanswered.forall(_.isEmpty))
  }

  /** The buses are wider than the node's own, and the reset is active low. */
  @Test
  def aNodeAnswersFromItsMemory(): Unit = simulate(
    LOW,
    new NodeDramComponent(
      Parts.rtl,
      s_axil_config = AxiLite4Config(addressWidth = 32, dataWidth = 32),
      m_axi_config = Axi4Config(addressWidth = 32, dataWidth = 64, idWidth = 4)
    )
  ) { node =>
    val (io, clock) = (node.io, node.clockDomain)
    io.now_ms #= 0
    io.hash_key #= 12345
    val registers = AxiLite4Driver(io.s_axil, clock)
    val (fromDown, fromUp) = (new Sender(io.s_down_axis, clock), new Sender(io.s_up_axis, clock))
    val (down, up) = (Axi4StreamSlave(io.m_down_axis, clock), Axi4StreamSlave(io.m_up_axis, clock))
    Seq(io.m_axi, io.m_index_axi).foreach(AxiMemorySim(_, clock, AxiMemorySimConfig()).start())

    val name = tlv(7, tlv(8, "spinal".getBytes.toList))
    val interest = ethernet(from = 2, to = 4, tlv(5, name ++ tlv(10, List(1, 2, 3, 4))))
    val signature = tlv(22, tlv(27, List(0))) ++ tlv(23, List.fill(32)(0))
    val content = tlv(21, List.tabulate(99)(_.toByte))
    val data = ethernet(from = 4, to = 2, tlv(6, name ++ content ++ signature))

    fromDown.send(interest)
    assertEquals(interest, up.recv())
    fromUp.send(data)
    assertEquals(data, down.recv())
    fromDown.send(interest)
    assertEquals(data, down.recv())
    fromDown.send(interest, damaged = true)
    assertEquals(interest, up.recv())
    assertEquals(BigInt(1), io.m_up_axis.user.toBigInt)

    // The data sheet has the register map. Address bits above it are ignored.
    val (bypass, hits) = (0x40000004, 0x40000118)
    assertEquals(BigInt(1), registers.read(hits))
    registers.write(bypass, 1)
    fromDown.send(interest)
    assertEquals(interest, up.recv())
  }

  private def tlv(kind: Byte, value: List[Byte]) = kind :: value.size.toByte :: value

  private def ethernet(from: Byte, to: Byte, packet: List[Byte]) =
    List.fill(6)(to) ++ List.fill(6)(from) ++ List(0x86, 0x24).map(_.toByte) ++ packet

  /** SpinalHDL's Axi4StreamMaster leaves `user` random, which a node takes for damage. */
  private class Sender(port: Axi4Stream, clock: ClockDomain) {
    private val (_, queue) = StreamDriver.queue(port, clock)

    def send(frame: List[Byte], damaged: Boolean = false): Unit = {
      val beats = frame.grouped(port.config.dataWidth).toVector
      for ((bytes, i) <- beats.zipWithIndex) queue.enqueue { beat =>
        beat.data #= BigInt(1, bytes.reverse.toArray)
        beat.keep #= (1 << bytes.size) - 1
        beat.last #= i == beats.size - 1
        beat.user #= (if (damaged) 1 else 0)
      }
    }
  }
}
