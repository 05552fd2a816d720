package com.example

import java.nio.file.Path
import org.clockhand.model.spec.{EngineSpec, Op}
import spinal.core._
import spinal.lib._

case class Reply(payloadBits: Int) extends Bundle {
  val hit = Bool()
  val data = Bits(payloadBits bits)
}

/** Answers each key with its payload, in order. A miss sends a fetch, and waits for a fill. */
class PayloadCache(spec: EngineSpec, payloadBits: Int, rtl: Path) extends Component {
  val io = new Bundle {
    val key = slave(Stream(Bits(spec.keyBits bits)))
    val reply = master(Stream(Reply(payloadBits)))
    val fetch = master(Stream(Bits(spec.keyBits bits)))
    val fill = slave(Stream(Bits(payloadBits bits)))
  }

  val engine = new CacheEngine(spec, rtl)
  val payloads = Mem(Bits(payloadBits bits), spec.entries)

  // A response does not repeat its key, so the keys wait beside the engine.
  val (asked, waiting) = StreamFork2(io.key)
  engine.io.req.translateFrom(asked) { (request, key) =>
    request.op := Op.ACCESS.code
    request.key := key
  }
  val response = engine.io.rsp.payload
  val (toFetch, toReply) = StreamFork2(StreamJoin(engine.io.rsp, waiting.queue(16)))
  io.fetch << toFetch.throwWhen(response.hit).map(_._2)

  // Compact CAR moves its entries between lists, but a key keeps its slot, so no payload moves.
  // A miss that stored nothing has no slot.
  val slot = toReply.haltWhen(!response.hit && !io.fill.valid).translateWith(response.slot)
  io.fill.ready := slot.fire && !response.hit
  payloads.write(slot.payload, io.fill.payload, enable = io.fill.fire && response.stored)

  val filled = Reply(payloadBits)
  filled.hit := response.hit
  filled.data := io.fill.payload
  io.reply.translateFrom(payloads.streamReadSync(slot, filled)) { (reply, read) =>
    reply.hit := read.linked.hit
    reply.data := Mux(read.linked.hit, read.value, read.linked.data)
  }
}
