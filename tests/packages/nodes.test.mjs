// Range reads, and nodes that are silent or fail, in the installed package. `npm.sh` runs this.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { getEventListeners, setMaxListeners } from "node:events";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";

import init, { collectFile, encodeFile, fileDigest, rangeIndex, readRange } from "regenlab";

const { memory } = await init();

/** @type {(length: number, seed: string) => Uint8Array} */
const noise = (length, seed) => new Uint8Array(createHash("shake128", { outputLength: length }).update(seed).digest());
/** @type {(from: number, to: number) => number[]} */
const numbers = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

const file = noise(5_000_000, "file");
const shards = encodeFile(file, { kind: "msr", n: 20, k: 10, d: 18 });
const digest = fileDigest(file);
const index = rangeIndex(file);

/** @typedef {(offset?: number, length?: number) => Promise<Uint8Array | null>} Node Serves both calls. */

/** @type {(shard: Uint8Array) => Node} */
function serving(shard) {
  return async (offset = 0, length = shard.length) => shard.subarray(offset, offset + length);
}
/** @type {Node} */
const silent = () => new Promise(() => {});
const healthy = () => shards.map(serving);

/**
 * Reads a range, and asserts that the bytes are the file's.
 * @param {Node[]} nodes
 * @param {Partial<Omit<import("regenlab").ReadRangeOptions, "nodes">>} options
 */
async function read(nodes, options = {}) {
  const { offset = 1_000_000, length = 100 } = options;
  const { data, read, bad } = await readRange({ nodes, digest, index, offset, length, ...options });
  assert.equal(Buffer.compare(data, file.subarray(offset, offset + length)), 0);
  assert.equal(data.length, length);
  return { read, bad };
}

/** @type {typeof read} */
const collect = async (nodes, options = {}) => {
  const { data, read, bad } = await collectFile({ nodes, digest, ...options });
  assert.equal(Buffer.compare(data, file), 0);
  return { read, bad };
};

/**
 * Runs a call with `setTimeout` on a clock that moves only when the call can do nothing else.
 * @param {import("node:test").TestContext} context
 * @param {(spareAfter: number) => ReturnType<typeof read>} call
 */
async function countWaits(context, call) {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  try {
    const result = call(1000);
    for (let waits = 0; waits < 30; waits++) {
      const outcome = await Promise.race([result, setImmediate()]);
      if (outcome) return { ...outcome, waits };
      context.mock.timers.tick(1000);
    }
    assert.fail("the call is still waiting");
  } finally {
    context.mock.timers.reset();
  }
}

test("a range comes from k nodes side by side, which send little more than its blocks", async () => {
  for (const [offset, length] of [
    [0, 1],
    [92_100, 100],
    [4_999_999, 1],
    [123_456, 3_000_000],
    [0, file.length],
  ]) {
    let [sent, waiting, mostWaiting] = [0, 0, 0];
    /** @type {Node[]} */
    const nodes = healthy().map((node) => async (offset, length = 0) => {
      sent += length;
      mostWaiting = Math.max(mostWaiting, ++waiting);
      await setImmediate();
      waiting--;
      return node(offset, length);
    });
    assert.deepEqual(await read(nodes, { offset, length }), { read: numbers(0, 10), bad: [] });
    assert.ok(sent <= 1.05 * length + 200_000 && mostWaiting >= 10, `${sent} bytes, ${mostWaiting} at once`);
  }
  await read(healthy(), { offset: file.length, length: 0 });
});

test("a range read names liars and cut shards, but not nodes that are down", async () => {
  const nodes = healthy();
  nodes[0] = () => assert.fail("down");
  nodes[1] = async () => null;
  nodes[2] = serving(shards[2].slice().fill(7, 16, -712));
  nodes[3] = serving(shards[3].subarray(0, 1000));
  nodes[4] = serving(noise(1000, "junk"));
  assert.deepEqual(await read(nodes), { read: numbers(2, 16), bad: [2, 3, 4] });

  // @ts-expect-error
  nodes[5] = async () => "text";
  nodes[6] = serving(shards[7]);
  await read(nodes, { offset: 0, length: file.length });
});

test("WebAssembly writes the golden index", () => {
  const data = Uint8Array.from({ length: 100_000 }, (_, at) => at % 251);
  const golden = readFileSync(`${process.env.GOLDEN_SHARDS}/../index-v1/100000.index`);
  assert.equal(Buffer.compare(rangeIndex(data), golden), 0);
});

test("a range read rejects with a sentence that names the cause", async () => {
  const shorter = index.slice();
  new DataView(shorter.buffer).setBigUint64(0, 4_999_000n, true);
  /** @type {[Record<string, unknown>, RegExp][]} */
  const cases = [
    [{ offset: 4_999_999, length: 2 }, /past the end of the file: it ends at 5000001, but .* is 5000000$/],
    [{ offset: 2 ** 53 - 1, length: 2 ** 53 - 1 }, /past the end/],
    [{ index: rangeIndex(file.subarray(1)) }, /index is for another file or version/],
    [{ index: rangeIndex(new Uint8Array(5)) }, /index is for another file or version/],
    [{ index: shorter, offset: 4_998_000, length: 2000 }, /index is for another file or version/],
    [{ index: index.subarray(0, -1) }, /index is damaged or cut short/],
    [{ nodes: healthy().slice(0, 9) }, /1 more shard is needed/],
    [{ nodes: [] }, /^no node answered$/],
    [{ nodes: shards.map((shard) => async () => shard) }, /has \d+ bytes, but 16 were asked for/],
    [{ nodes: shards.map((shard) => async () => shard.buffer) }, /no node answered.*must be a Uint8Array/],
    [{ index: undefined }, /index is missing/],
    [{ offset: -1 }, /offset is -1/],
    [{ length: 1.5 }, /length is 1.5/],
    [{ spareAfter: NaN }, /spareAfter is NaN, but must be a number of milliseconds/],
    [{ end: 5 }, /unknown option “end”/],
  ];
  for (const [options, message] of cases) {
    await assert.rejects(read(healthy(), options), { name: "Error", message });
  }
});

test("a node may go silent between one request and the next", async (context) => {
  /** @type {Node[]} */
  const nodes = healthy().map(
    (node, place) => (offset, length) => (place < 10 && offset ? silent() : node(offset, length)),
  );
  const { waits } = await countWaits(context, (spareAfter) =>
    read(nodes, { spareAfter, offset: 0, length: file.length }),
  );
  assert.ok(waits <= 3, `${waits} waits`);
});

for (const call of [collect, read]) {
  test(`${call.name}: any n − k silent nodes cost at most three waits`, async (context) => {
    const shuffled = numbers(0, 30).map((seed) => {
      const ranks = noise(20, `order ${seed}`);
      return numbers(0, 20).sort((a, b) => ranks[a] - ranks[b]);
    });
    for (const order of [numbers(0, 20), numbers(1, 20), numbers(9, 20), ...shuffled]) {
      const quiet = order.slice(0, 10);
      const nodes = healthy().map((node, place) => (quiet.includes(place) ? silent : node));
      const { waits, read, bad } = await countWaits(context, (spareAfter) => call(nodes, { spareAfter }));
      assert.deepEqual({ read, bad }, { read: numbers(0, 20).filter((node) => !quiet.includes(node)), bad: [] });
      assert.ok(waits <= 3, `${waits} waits for ${quiet}`);
    }
  });

  test(`${call.name}: a spare is asked only beside a silent node, and only with spareAfter`, async (context) => {
    /** @type {Set<number>} */
    const asked = new Set();
    /** @type {Node[]} */
    const nodes = healthy().map((node, place) => (offset, length) => {
      asked.add(place);
      return place === 3 ? silent() : node(offset, length);
    });
    await assert.rejects(
      countWaits(context, () => call(nodes)),
      /still waiting/,
    );
    assert.equal(asked.size, 10);
    assert.equal((await countWaits(context, (spareAfter) => call(nodes, { spareAfter }))).waits, 1);
    assert.equal(asked.size, 11);
  });

  test(`${call.name}: a late answer is used`, async (context) => {
    const nodes = healthy().map((node, place) => (place < 10 ? node : silent));
    nodes[4] = (offset, length) =>
      new Promise((resolve) => setTimeout(() => resolve(serving(shards[4])(offset, length)), 6500));
    const outcome = await countWaits(context, (spareAfter) => call(nodes, { spareAfter }));
    assert.deepEqual(outcome, { read: numbers(0, 10), bad: [], waits: 7 });
  });

  test(`${call.name}: a liar that claims a larger k cannot make it wait for silent nodes`, async (context) => {
    const nodes = healthy().map((node, place) => (place < 12 ? node : silent));
    nodes[0] = serving(encodeFile(file, { kind: "mbr", n: 20, k: 19, d: 19 })[0]);
    const { bad, waits } = await countWaits(context, (spareAfter) => call(nodes, { spareAfter }));
    assert.ok(waits <= 3 && bad.join() === "0", `${waits} waits, bad: ${bad}`);
  });

  test(`${call.name}: the nodes' errors come with a failure`, async () => {
    const errors = shards.map(() => new Error("token expired"));
    const failing = errors.map((error) => () => Promise.reject(error));
    const none = await call(failing).catch((error) => error);
    assert.equal(none.message, "no node answered (nodes[0]: token expired)");
    assert.ok(none.cause instanceof AggregateError && errors.every((error, node) => none.cause.errors[node] === error));

    const few = await call([...healthy().slice(0, 9), () => Promise.reject("gone")]).catch((error) => error);
    assert.match(few.message, /^1 more shard is needed.*\(nodes\[9\]: gone\)$/);
  });

  test(`${call.name}: an abort ends it, and leaves no timer or listener`, async () => {
    const timers = () => process.getActiveResourcesInfo().filter((name) => name === "Timeout").length;
    const before = timers();
    const controller = new AbortController();
    const hanging = call([silent], { signal: controller.signal, spareAfter: 60_000 });
    await setImmediate();
    controller.abort(new Error("enough"));
    await assert.rejects(hanging, /enough/);
    await call(healthy(), { spareAfter: Infinity });
    assert.deepEqual([timers(), getEventListeners(controller.signal, "abort")], [before, []]);
  });
}

test("calls with a signal that never fires and a node that never answers leave no memory behind", async () => {
  const tiny = noise(10, "tiny");
  const nodes = [silent, serving(encodeFile(tiny, { kind: "msr", n: 2, k: 1, d: 1 })[1])];
  const options = { nodes, digest: fileDigest(tiny), signal: new AbortController().signal, spareAfter: 0 };
  setMaxListeners(100, options.signal);
  const range = { index: rangeIndex(tiny), offset: 0, length: 1 };
  async function usedAfter(/** @type {number} */ rounds) {
    for (let round = 0; round < rounds; round++) {
      await Promise.all(numbers(0, 50).flatMap(() => [collectFile(options), readRange({ ...options, ...range })]));
    }
    assert.ok(globalThis.gc, "run Node with --expose-gc");
    // The test runner keeps a record of each promise until a turn after the promise is collected.
    globalThis.gc();
    await setImmediate();
    globalThis.gc();
    return process.memoryUsage().heapUsed + memory.buffer.byteLength;
  }
  const before = await usedAfter(20);
  const growth = (await usedAfter(100)) - before;
  assert.ok(growth < 1_000_000, `${growth} bytes after 10,000 calls`);
});
