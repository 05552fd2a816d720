// An NDNts consumer fetches a file of random bytes twice from an NDNts producer, through a node:
//
//   clockhand serve --policy cush-plus --entries 2048 --listen 6363 --upstream 6364
//   node fetch-twice.mjs [--node 6363] [--producer 6364] [--segment-bytes 8000] [--mtu N]
//
// With --mtu, the producer sends NDNLPv2 fragments. All is on loopback. It fails unless both copies
// are right, and the producer is not asked for any segment the second time.
import { randomBytes, randomUUID, webcrypto } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { PassThrough } from "node:stream";
import { parseArgs } from "node:util";

import { Forwarder } from "@ndn/fw";
import { L3Face, rxFromPacketIterable, Transport } from "@ndn/l3face";
import { UdpTransport } from "@ndn/node-transport";
import { BufferChunkSource, fetch, serve } from "@ndn/segmented-object";

// Node.js 18, which Debian 12 has, lacks this.
globalThis.crypto ??= webcrypto;

const LOOPBACK = "127.0.0.1";
const FILE_BYTES = 1 << 20;
const text = { type: "string" };
const { values } = parseArgs({ options: { node: text, producer: text, "segment-bytes": text, mtu: text } });
const { node = 6363, producer = 6364, "segment-bytes": segmentBytes = 8000, mtu = Infinity } = values;

const file = randomBytes(FILE_BYTES);
const name = `/clockhand/${randomUUID()}`;
const segments = Math.ceil(FILE_BYTES / segmentBytes);

/** One sender on a socket that many share. NDNts's own UDP transport cannot listen. */
class Sender extends Transport {
  datagrams = new PassThrough({ objectMode: true });
  rx = rxFromPacketIterable(this.datagrams);
  interests = 0;

  constructor(socket, port) {
    super({});
    this.send = (datagram) => socket.send(datagram, port, LOOPBACK);
  }

  get mtu() {
    return Number(mtu);
  }

  async tx(datagrams) {
    for await (const datagram of datagrams) this.send(datagram);
  }
}

/** Returns the senders that it has heard, by their ports. */
async function startProducer() {
  const fw = Forwarder.create();
  serve(name, new BufferChunkSource(file, { chunkSize: Number(segmentBytes) }), { pOpts: { fw } });
  const senders = new Map();
  const socket = createSocket("udp4", (datagram, { port }) => {
    if (!senders.has(port)) {
      const sender = new Sender(socket, port);
      const face = fw.addFace(new L3Face(sender));
      fw.addEventListener("pktrx", (event) => void (sender.interests += event.face === face ? 1 : 0));
      senders.set(port, sender);
    }
    senders.get(port).datagrams.write(datagram);
  });
  await once(socket.bind(Number(producer), LOOPBACK), "listening");
  return senders;
}

async function fetchFile() {
  const fw = Forwarder.create();
  await UdpTransport.createFace({ fw }, { host: LOOPBACK, port: Number(node), recvBufferSize: FILE_BYTES });
  // Without a range it would ask beyond the last segment. A simulated node is slow, so it is patient.
  return fetch(name, { fw, segmentRange: [0, segments], rtte: { minRto: 1000 }, lifetimeAfterRto: 30_000 });
}

const senders = await startProducer();
let passed = true;
for (const turn of ["First", "Second"]) {
  // Each fetch has a new socket, so the producer sees a new sender, if it sees any.
  const earlier = senders.size;
  const start = performance.now();
  const right = file.equals(await fetchFile());
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const asked = [...senders.values()].slice(earlier).reduce((sum, sender) => sum + sender.interests, 0);
  console.log(
    `${turn} fetch: ${segments} segments in ${seconds} s. The copy is ${right ? "right" : "WRONG"},`,
    `and the producer got ${asked} Interests.`,
  );
  passed &&= right && (turn === "First" || asked === 0);
}
process.exit(passed ? 0 : 1);
