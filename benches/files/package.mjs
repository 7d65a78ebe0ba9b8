// End to end through the JavaScript functions. `wasm.sh` runs this with the folder of a built package.
import { randomFillSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const folder = process.argv[2];
const lab = await import(pathToFileURL(`${folder}/regenlab.js`).href);
const { memory } = lab.initSync({ module: readFileSync(`${folder}/regenlab_bg.wasm`) });

/**
 * Prints the least processor time of several runs, and returns the last result.
 * @template T
 * @param {string} name
 * @param {number} runs
 * @param {() => T} work
 * @returns {T}
 */
function timed(name, runs, work) {
  for (let run = 1, best = Infinity; ; run++) {
    const start = process.cpuUsage();
    const result = work();
    const { user, system } = process.cpuUsage(start);
    best = Math.min(best, (user + system) / 1e3);
    if (run === runs) {
      console.log(`  ${name.padEnd(16)}${best.toFixed(1).padStart(9)} ms`);
      return result;
    }
  }
}

for (const [length, runs] of [
  [10_000_000, 15],
  [1_000_000_000, 2],
]) {
  const file = randomFillSync(new Uint8Array(length));
  for (const kind of ["msr", "mbr"]) {
    console.log(`\n${kind}, ${length / 1e6} MB between JavaScript arrays`);
    /** @type {Uint8Array[]} */
    const shards = timed("encode", runs, () => lab.encodeFile(file, { kind, n: 20, k: 10, d: 18 }));
    timed("decode", runs, () => lab.decodeFile(shards));
    timed("piece", runs, () => lab.helperPiece(shards[1], 0));
    const pieces = shards.slice(1, 19).map((shard) => lab.helperPiece(shard, 0));
    timed("repair", runs, () => lab.repairShard(pieces));
    // All but the metadata, so that only hashing shows them to be wrong.
    shards.slice(0, 5).forEach((shard) => shard.fill(1, 16, -712));
    const { bad } = timed("decode-5-wrong", runs, () => lab.decodeFile(shards));
    console.log(`  ${bad.length} named; the module has grown to ${(memory.buffer.byteLength / 1e6).toFixed(1)} MB`);
  }
}
