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
