#!/usr/bin/env -S node --no-warnings --no-turbo-fast-api-calls
// The commands `yosys` and `yosys-abc`, chosen by the name of the link to this file, for the npm
// package @yowasp/yosys, which is only a library. They see the working folder and nothing above it.
// With fast API calls, Node 20 aborts when a WASI call grows the memory.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { WASI } from "node:wasi";

const home = fileURLToPath(new URL(".", import.meta.url));
const built = new URL("node_modules/@yowasp/yosys/gen/", import.meta.url);

/** Writes out the cell libraries, which the package keeps as a tree of texts and URLs. */
function unpack(folder, tree) {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(tree)) {
    const path = join(folder, name);
    if (content instanceof URL) writeFileSync(path, readFileSync(content));
    else if (typeof content === "string") writeFileSync(path, content);
    else unpack(path, content);
  }
}

/** Runs Yosys, and returns its exit code. */
function run(args, scratch, stdout = 1, stderr = 2) {
  const preopens = { "/": ".", "/share": join(home, "share"), "/tmp": scratch };
  const wasi = new WASI({ version: "preview1", args: ["yosys", ...args], preopens, stdout, stderr });
  const program = new WebAssembly.Module(readFileSync(new URL("yosys.core.wasm", built)));
  // Node loses an output stream that Yosys redirects for ABC, so both are left as they are.
  const system = { ...wasi.wasiImport, fd_renumber: () => 0 };
  return wasi.start(new WebAssembly.Instance(program, { wasi_snapshot_preview1: system }));
}

function yosys(args, scratch) {
  // The package is built without the simulator, so the installed Yosys replays counterexamples.
  if (args.some((arg) => arg.includes("; sim "))) {
    return spawnSync(process.env.NATIVE_YOSYS, args, { stdio: "inherit" }).status ?? 1;
  }
  return run(args, scratch);
}

// ABC is reached only through Yosys's `abc` pass. That gets one gate to map, and our script.
function abc(args, scratch) {
  writeFileSync(join(scratch, "gate.v"), "module gate(input a, b, output y); assign y = a & b; endmodule\n");
  writeFileSync(join(scratch, "script"), `echo BEGIN\n${args.at(-1)}\necho END\nempty\n`);
  const file = join(scratch, "log");
  const script = "read_verilog /tmp/gate.v; techmap; abc -script /tmp/script";
  // The pass ends by failing, for want of a netlist.
  run(["-q", "-p", script], scratch, openSync(file, "a"), openSync(file, "a"));
  const log = readFileSync(file, "utf8");
  const own = log.match(/^BEGIN *\n(.*)^END/ms);
  process.stdout.write(own?.[1] ?? log);
  return own ? 0 : 1;
}

const args = process.argv.slice(2);
if (args[0] === "--unpack") {
  unpack(home, (await import(new URL("resources-yosys.js", built))).filesystem);
} else {
  const scratch = mkdtempSync(join(home, "scratch-"));
  try {
    process.exitCode = (basename(process.argv[1]) === "yosys-abc" ? abc : yosys)(args, scratch);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
