package com.example

import java.nio.file.Path
import org.clockhand.model.spec.EngineSpec
import org.clockhand.rtl.export.IpCore
import scala.jdk.CollectionConverters._
import spinal.core._
import spinal.lib._

case class Request(spec: EngineSpec) extends Bundle {
  val op = Bits(spec.opBits bits)
  val key = Bits(spec.keyBits bits)
}

case class Response(spec: EngineSpec) extends Bundle {
  val hit, stored, ghost, evicted = Bool()
  val slot = UInt(spec.slotBits bits)
  val evicted_key = Bits(spec.keyBits bits)
}

/** An engine whose Verilog is written to `rtl` while the design elaborates.
  *
  * That is too late to compile the Scala that comes with it, so the two streams are declared here.
  */
class CacheEngine(spec: EngineSpec, rtl: Path) extends BlackBox {
  val io = new Bundle {
    val clk, rst = in(Bool())
    val req = slave(Stream(Request(spec)))
    val rsp = master(Stream(Response(spec)))
  }

  // Engines that differ need different names.
  val top = f"engine_${spec.toString.hashCode}%08x"
  val core = IpCore.of(spec).top(top)
  core.write(rtl, false)
  val design = core.design
  design.files.keySet.forEach(file => addRTLPath(rtl.resolve(file).toString))
  setDefinitionName(top)

  val pins = io.flatten.zip(io.flattenLocalName.map(_.replace("_payload", "")))
  for ((pin, pinName) <- pins) pin.setName(pinName)
  val missing = design.ports.asScala.map(_.name).diff(pins.map(_._2))
  require(missing.isEmpty, s"CacheEngine does not declare ${missing.mkString(", ")}")

  require(
    clockDomain.config.resetKind == SYNC && clockDomain.config.clockEdge == RISING,
    "An engine needs a synchronous reset and a rising clock edge"
  )
  require(!clockDomain.hasSoftResetSignal, "An engine has no soft reset")
  mapClockDomain(clock = io.clk, reset = io.rst)
}
