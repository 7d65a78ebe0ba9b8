// The file functions of the installed package. `npm.sh` runs this.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { getEventListeners } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { runInNewContext } from "node:vm";

import {
  applyPatch,
  collectFile,
  decodeFile,
  encodeFile,
  fileDigest,
  helperPiece,
  initSync,
  repairShard,
  restoreShards,
  shardPatches,
} from "regenlab";

/** @param {string} name A file of the installed package. */
const installed = (name) => readFileSync(createRequire(import.meta.url).resolve(`regenlab/${name}`));
const { memory } = initSync({ module: installed("regenlab_bg.wasm") });

/** @param {number} length */
const random = (length) => new Uint8Array(randomBytes(length));
/** @type {(a: Uint8Array, b: Uint8Array) => void} */
const same = (a, b) => assert.equal(Buffer.compare(a, b), 0);
/** @type {import("regenlab").FileOptions} */
const small = { kind: "msr", n: 7, k: 3, d: 4 };

for (const kind of /** @type {const} */ (["msr", "mbr"])) {
  test(`${kind}: a file survives loss, repair and damage`, () => {
    const file = random(3_000_001);
    const shards = encodeFile(file, { kind, n: 20, k: 10, d: 18 });
    assert.equal(shards.length, 20);

    const pieces = shards.slice(1).map((shard) => helperPiece(shard, 0));
    same(repairShard(pieces.slice(1)), shards[0]);
    pieces[4][100] ^= 1;
    assert.throws(() => repairShard(pieces.slice(1)), /pieces are wrong/);
    same(repairShard(pieces), shards[0]);

    shards[2].fill(0, 0, 64);
    shards[7] = shards[7].subarray(0, 1000);
    shards[9][5000] ^= 1;
    const { data, bad } = decodeFile(shards.slice(0, 13), { digest: fileDigest(file) });
    same(data, file);
    assert.deepEqual(bad, [2, 7, 9]);
    assert.throws(() => decodeFile(shards.slice(11)), /1 more shard is needed/);

    shards.forEach((shard, node) => shard.fill(node, 10_000 * (node + 1), 10_000 * (node + 1) + 500));
    same(decodeFile(shards).data, file);
  });
}

test("an empty file has BLAKE3's published digest, and comes back", () => {
  const empty = new Uint8Array();
  assert.equal(fileDigest(empty), "af1349b9f5f9a1a6a0404dea36dcc9499bcb25c9adc112b7cc9a93cae41f3262");
  assert.deepEqual(decodeFile(encodeFile(empty, small)), { data: empty, bad: [] });
});

test("WebAssembly reads and writes the golden shards", () => {
  const shards = [0, 1, 2, 3, 4].map((node) => readFileSync(`${process.env.GOLDEN_SHARDS}/msr-5-3-4/${node}.shard`));
  const written = encodeFile(decodeFile(shards.slice(0, 3)).data, { kind: "msr", n: 5, k: 3, d: 4 });
  shards.forEach((shard, node) => same(written[node], shard));
});

test("a digest chooses between two whole files", () => {
  const files = [random(100), random(100)];
  const shards = files.flatMap((file) => encodeFile(file, small).slice(0, 3));
  assert.throws(() => decodeFile(shards), /more than one whole file/);
  assert.deepEqual(decodeFile(shards, { digest: fileDigest(files[1]) }), { data: files[1], bad: [0, 1, 2] });
});

test("views, buffers and arrays of another realm are all bytes", () => {
  const bytes = Uint8Array.of(0, 1, 2, 3, 4);
  for (const file of [bytes.subarray(1, 4), Buffer.of(1, 2, 3), runInNewContext("Uint8Array.of(1, 2, 3)")]) {
    assert.deepEqual(decodeFile(encodeFile(file, small)).data, Uint8Array.of(1, 2, 3));
  }
});

test("null is a missing shard, and padded or cut ones still count", () => {
  const file = random(100_000);
  const shards = encodeFile(file, small);
  const given = [null, shards[1], Buffer.concat([shards[2], Buffer.of(10)]), null, shards[4].subarray(0, -1)];
  assert.deepEqual(decodeFile(given), { data: file, bad: [2, 4] });
  assert.deepEqual(restoreShards(given, { digest: fileDigest(file) }), shards);

  const pieces = shards.slice(1).map((shard) => helperPiece(shard, 0));
  same(repairShard([null, ...pieces], { digest: fileDigest(file) }), shards[0]);
  same([pieces].map(repairShard)[0], shards[0]);
  assert.throws(() => repairShard(pieces, { digest: "0".repeat(64) }), /no shard belongs/);
});

test("patches give the shards of a fresh encode, once or twice", () => {
  const before = random(1_000_000);
  const [shards, edited] = [encodeFile(before, small), before.slice().fill(1, 500, 600)];
  assert.ok(shardPatches(before, edited, small).every((patch) => patch.length <= 2 * 100 + 2000));
  for (const after of [edited, Buffer.concat([before, before]), before.subarray(0, 777)]) {
    const [patches, fresh] = [shardPatches(before, after, small), encodeFile(after, small)];
    patches.forEach((patch, node) => {
      same(applyPatch(shards[node], patch), fresh[node]);
      same(applyPatch(fresh[node], patch), fresh[node]);
    });
  }
});

test("a collection asks k nodes side by side, and one more for each that fails or lies", async () => {
  const file = random(100_000);
  const [shards, digest] = [encodeFile(file, small), fileDigest(file)];
  let [asked, waiting, mostWaiting] = [0, 0, 0];
  /** @type {(() => Promise<Uint8Array | null>)[]} */
  const nodes = shards.map((shard, node) => async () => {
    asked++;
    mostWaiting = Math.max(mostWaiting, ++waiting);
    await setTimeout(7 - node);
    waiting--;
    return shard;
  });
  assert.deepEqual(await collectFile({ nodes, digest }), { data: file, read: [0, 1, 2], bad: [] });
  assert.deepEqual([asked, mostWaiting], [3, 2]);

  nodes[0] = () => assert.fail("down");
  nodes[1] = () => Promise.reject(new Error("down"));
  nodes[3] = async () => null;
  shards[4][100] ^= 1;
  assert.deepEqual(await collectFile({ nodes, digest }), { data: file, read: [2, 4, 5, 6], bad: [4] });
  await assert.rejects(collectFile({ nodes: nodes.slice(0, 6), digest }), /1 more shard is needed/);
  await assert.rejects(collectFile({ nodes: nodes.slice(0, 2), digest }), /no node answered/);
});

test("a collection can be aborted, and rejects bad options", async () => {
  const [controller, digest] = [new AbortController(), "0".repeat(64)];
  const { signal } = controller;
  const hanging = collectFile({ nodes: [() => new Promise(() => {})], digest, signal });
  await setTimeout(1);
  controller.abort(new Error("enough"));
  await assert.rejects(hanging, /enough/);
  await assert.rejects(collectFile({ nodes: [async () => null], digest, signal }), /enough/);
  assert.deepEqual(getEventListeners(signal, "abort"), []);

  // @ts-expect-error
  await assert.rejects(collectFile({ nodes: [] }), /digest is missing/);
  // @ts-expect-error
  await assert.rejects(collectFile({ nodes: [1], digest }), /nodes\[0\] is 1, but must be a function/);
  // @ts-expect-error
  await assert.rejects(collectFile({ nodes: [async () => "text"], digest }), /the answer of nodes\[0\]/);
  // @ts-expect-error
  await assert.rejects(collectFile({ nodes: [], digest, signal: controller }), /must be an AbortSignal/);
});

// The marked calls also show that the types are real: with `any`, they would pass the type check.
test("bad input throws an Error that names it, and the module stays usable", () => {
  const file = random(100);
  const shards = encodeFile(file, small);
  const detached = random(100);
  structuredClone(detached, { transfer: [detached.buffer] });
  /** @type {[() => unknown, RegExp][]} */
  const cases = [
    // @ts-expect-error
    [() => encodeFile("text", small), /data is “text”, but must be a Uint8Array/],
    // @ts-expect-error
    [() => encodeFile(new Uint16Array(4), small), /must be a Uint8Array/],
    // @ts-expect-error
    [() => encodeFile(file), /options is missing/],
    // @ts-expect-error
    [() => encodeFile(file, { ...small, m: 8 }), /unknown option “m”/],
    [() => encodeFile(file, { ...small, n: 65 }), /n = 65/],
    [() => encodeFile(file, { ...small, k: 2.5 }), /k is 2.5/],
    // @ts-expect-error
    [() => fileDigest([1, 2]), /data is an array/],
    // @ts-expect-error
    [() => decodeFile(shards[0]), /must be an array/],
    [() => decodeFile(new Array(2 ** 32 - 1)), /at most 4096/],
    [() => decodeFile([]), /empty/],
    [() => decodeFile([shards[0], null]), /2 more shards are needed/],
    // @ts-expect-error
    [() => decodeFile([shards[0], 5]), /shards\[1\] is 5/],
    [() => encodeFile(detached, small), /data is detached/],
    [() => fileDigest(detached), /data is detached/],
    [() => decodeFile([...shards, detached]), /shards\[7\] is detached/],
    [() => shardPatches(file, detached, small), /after is detached/],
    [() => applyPatch(shards[0], shardPatches(file, file, small)[1]), /for node 1, but the shard is node 0's/],
    [() => applyPatch(shards[0], shardPatches(random(9), random(9), small)[0]), /another version/],
    [() => applyPatch(shards[0], file), /not a patch/],
    [() => restoreShards(shards.slice(5)), /1 more shard is needed/],
    [() => decodeFile([file]), /not a shard/],
    // @ts-expect-error
    [() => decodeFile(shards, { hash: "" }), /unknown option “hash”/],
    [() => decodeFile(shards, { digest: "abc" }), /64 hexadecimal digits/],
    [() => decodeFile(shards, { digest: "0".repeat(64) }), /no shard belongs/],
    [() => helperPiece(shards[0], -1), /lost is -1/],
    [() => helperPiece(shards[0], 0), /own shard/],
    [() => helperPiece(shards[0], 7), /nodes are 0 to 6/],
    [() => repairShard(shards), /not a piece/],
    [() => repairShard([helperPiece(shards[0], 1)]), /3 more pieces are needed/],
  ];
  for (const [call, message] of cases) {
    assert.throws(call, { name: "Error", message });
  }
  same(decodeFile(shards).data, file);
});

test("the module's memory does not grow with the file", () => {
  const file = new Uint8Array(80_000_000).fill(7);
  same(decodeFile(encodeFile(file, small).slice(0, 3)).data, file);
  assert.ok(memory.buffer.byteLength < 32_000_000, `${memory.buffer.byteLength} bytes`);
});
