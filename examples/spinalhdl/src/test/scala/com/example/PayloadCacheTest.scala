package com.example

import java.nio.file.Path
import org.clockhand.model.policy.Policies
import org.clockhand.model.spec.EngineSpec
import org.junit.jupiter.api.Assertions._
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.CsvSource
import scala.collection.mutable
import scala.util.Random
import spinal.core._
import spinal.core.sim._
import spinal.lib.sim._

class PayloadCacheTest {
  // Not under target: SpinalSim cannot build in a folder whose path has a space.
  @TempDir var folder: Path = _

  private val synchronous =
    SpinalConfig(defaultConfigForClockDomains = ClockDomainConfig(resetKind = SYNC))

  @ParameterizedTest
  @CsvSource(Array("compact-car, 64", "cush, 100"))
  def everyReplyIsTheModels(policy: String, entries: Int): Unit = {
    val spec = EngineSpec.of(policy, entries).withKeyBits(32).withSeed(7)
    simulate(spec, modelled = spec)
  }

  @Test
  def anotherPolicyIsFoundOut(): Unit = {
    val spec = EngineSpec.of("compact-car", 64).withKeyBits(32).withSeed(7)
    val other = EngineSpec.of("clock", 64)
    val failure = assertThrows(classOf[AssertionError], () => simulate(spec, modelled = other))
    assertTrue(failure.getMessage.matches("(Hit of request|Fetched key).*"), failure.getMessage)
  }

  private def simulate(spec: EngineSpec, modelled: EngineSpec): Unit = {
    val random = new Random(1)
    // Small keys are the popular ones.
    val keys = Vector.fill(20000)(math.pow(spec.entries * 20, random.nextDouble()).toLong)
    val model = Policies.create(modelled.policy, modelled.entries, modelled.seed)

    // Each fetch gets a new payload, so a hit on an old one is found too.
    val latest = mutable.Map[Long, Long]()
    val fetches = mutable.Queue[(Long, Long)]()
    val replies = keys.map { key =>
      val hit = model.access(key)
      if (!hit) {
        latest(key) = random.nextLong(1L << 48)
        fetches.enqueue(key -> latest(key))
      }
      (hit, latest(key))
    }

    val simulation = SimConfig.withConfig(synchronous).workspacePath(folder.toString)
    simulation.compile(new PayloadCache(spec, 48, folder.resolve("rtl"))).doSim(seed = 1) { dut =>
      val clock = dut.clockDomain
      val (keyDriver, toAsk) = StreamDriver.queue(dut.io.key, clock)
      val (_, toFill) = StreamDriver.queue(dut.io.fill, clock)
      keyDriver.setFactorPeriodically(5000)
      StreamReadyRandomizer(dut.io.fetch, clock).setFactorPeriodically(3000)
      StreamReadyRandomizer(dut.io.reply, clock).setFactorPeriodically(7000)
      SimTimeout(10 * 100 * keys.size)
      clock.forkStimulus(period = 10)

      keys.foreach(key => toAsk.enqueue(_ #= key))
      StreamMonitor(dut.io.fetch, clock) { fetched =>
        val (key, payload) = fetches.dequeue()
        assertEquals(key, fetched.toLong, "Fetched key")
        toFill.enqueue(_ #= payload)
      }
      val expected = replies.iterator.zipWithIndex
      StreamMonitor(dut.io.reply, clock) { reply =>
        val ((hit, payload), i) = expected.next()
        assertEquals(hit, reply.hit.toBoolean, s"Hit of request $i")
        assertEquals(payload, reply.data.toLong, s"Payload of request $i")
      }
      waitUntil(!expected.hasNext)
    }
  }
}
