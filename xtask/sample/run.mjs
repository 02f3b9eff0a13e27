// Runs the sample as WebAssembly, and prints what it reports. The module gets no imports, so it
// starts only if it needs no clock, thread or source of randomness.
import { readFileSync } from "node:fs";

// As in `report`, in src/main.rs.
const OPENING = "<REPORT>";
const CLOSING = "</REPORT>";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), {});
try {
  process.exitCode = instance.exports.main(0, 0);
} catch (trap) {
  console.error(trap);
  process.exitCode = 1;
}

const memory = Buffer.from(instance.exports.memory.buffer);
const start = memory.indexOf(OPENING);
if (start >= 0) {
  const stream = process.exitCode === 0 ? process.stdout : process.stderr;
  stream.write(memory.toString("utf8", start + OPENING.length, memory.indexOf(CLOSING, start)));
}
