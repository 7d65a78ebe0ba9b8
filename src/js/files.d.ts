/** Needs 1 ≤ k ≤ d < n ≤ 64. MSR also needs d ≥ 2k − 2 and n + d − 2k + 2 ≤ 64. */
export interface FileOptions {
  kind: Kind;
  n: number;
  k: number;
  d: number;
}

export interface DecodeFileOptions {
  /** Accept only the file with this `fileDigest`. */
  digest?: string;
}

export interface DecodedFile {
  data: Uint8Array;
  /** Ascending indices into `shards`: those that are not, byte for byte, shards of this file. */
  bad: number[];
}

export interface CollectFileOptions {
  /** Each gives one node's shard. One that throws or gives `null` is down. */
  nodes: (() => Promise<Uint8Array | null>)[];
  /** The file's `fileDigest`. */
  digest: string;
  /** Ends the collection, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Milliseconds that a node may be silent before another is asked beside it. Without it, no spare is asked. */
  spareAfter?: number;
}

export interface CollectedFile {
  data: Uint8Array;
  /** Ascending indices into `nodes`: those that answered. */
  read: number[];
  /** Those of `read` that did not give, byte for byte, a shard of this file. */
  bad: number[];
}

export interface ReadRangeOptions {
  /** Each gives those bytes of one node's shard, or fewer at its end. One that throws or gives `null` is down. */
  nodes: ((offset: number, length: number) => Promise<Uint8Array | null>)[];
  /** The file's `fileDigest`. */
  digest: string;
  /** The file's `rangeIndex`. It needs no trust. */
  index: Uint8Array;
  offset: number;
  length: number;
  /** Ends the read, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Milliseconds that a node may be silent before another is asked beside it. Without it, no spare is asked. */
  spareAfter?: number;
}

export interface FileRange {
  /** Exactly `length` bytes. */
  data: Uint8Array;
  /** Ascending indices into `nodes`: those that answered. */
  read: number[];
  /** Those of `read` whose answers were wrong or cut short. Damage elsewhere in a shard is not seen. */
  bad: number[];
}
