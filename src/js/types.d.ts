/** What one node stores: α symbols. */
export type Column = number[];
export type Kind = "msr" | "mbr";
/** "cauchy" is for MBR only. "direct" and "tuned", which update the fewest symbols, are for MSR only. */
export type Generator = "systematic" | "shifted" | "vandermonde" | "cauchy" | "remapped" | "direct" | "tuned";
export type Decoder = "paper" | "earlier" | "joint";
/** "all": k nodes, then all the rest if the check fails. "once": every node in one round. */
export type Schedule = "progressive" | "all" | "once";
/** `symbols` is the length of a CRC or hash. By default it holds 32 bits, or a third of the message if that is less. */
export type Check = { kind: "digest" | "crc" | "hash" | "none"; symbols?: number };

export interface CodeOptions {
  kind: Kind;
  n: number;
  k: number;
  d: number;
  /** The field is GF(2^m). By default, the smallest that fits. */
  m?: number;
  polynomial?: number;
  gamma?: number;
  delta?: number[];
  generator?: Generator;
}

export interface CodeInfo {
  kind: Kind;
  n: number;
  k: number;
  d: number;
  m: number;
  polynomial: number;
  alpha: number;
  messageLength: number;
}

/** Lists of rows. Node j stores column j of `c`. */
export interface Encoded {
  u: number[][];
  g: number[][];
  c: number[][];
}

export interface DecodeOptions {
  /** n entries, null for a node that is down. */
  nodes: (Column | null)[];
  check?: Check;
  /** The message's digest, which the default check needs. */
  digest?: string;
  order?: number[];
  schedule?: Schedule;
  decoder?: Decoder;
  /** Seeds the joint decoder's guesses. */
  seed?: number;
  trace?: boolean;
}

export interface Decoded {
  message: number[] | null;
  /** The nodes that answered, in order. */
  read: number[];
  /** The nodes that were asked and did not answer. */
  down: number[];
  /** Those of `read` whose column was wrong, ascending. Empty on failure. */
  located: number[];
  /** How many different messages were put to the check. */
  candidates: number;
  /** Empty without `trace`. */
  rounds: Round[];
}

/** Matrices that the round's algorithm does not have, or did not reach, are null. */
export interface Round {
  nodes: number[];
  down: number[];
  y: number[][];
  located: number[];
  candidate: number[] | null;
  accepted: boolean;
  /** The Reed–Solomon decoding of each row: of P̃, or of Y's lower rows and then Y′, or of Y. */
  rows: RowDecoding[];
  /** ḠᵀY. */
  product: number[][] | null;
  pTilde: (number | null)[][] | null;
  qTilde: (number | null)[][] | null;
  /** A row that could not be decoded is null. */
  pHat: (number[] | null)[] | null;
  columnCounts: number[] | null;
  z1: number[][] | null;
  z2: number[][] | null;
  a2: number[][] | null;
  yPrime: number[][] | null;
  a1: number[][] | null;
  u: number[][] | null;
  search: Search | null;
}

export interface RowDecoding {
  erasures: number[];
  syndromes: number[];
  /** Lowest degree first. */
  locator: number[];
  corrections: [node: number, delta: number][];
  codeword: number[] | null;
}

/** What the joint decoder tried after the paper's round failed. */
export interface Search {
  guesses: number;
  trusted: number[];
  candidate: number[] | null;
  accepted: boolean;
  /** MBR: 1 where two nodes agree. */
  agreement: number[][] | null;
  /** MSR: the locator that the rows share. */
  locator: {
    picked: number[];
    accused: number[];
    equations: number[][];
    coefficients: number[];
    roots: number[];
  } | null;
}

export interface RepairOptions {
  lost: number;
  /** n entries, null for the lost node and for helpers that are down. */
  symbols: (number | null)[];
  /** The digest of the lost column. */
  digest: string;
}

export interface Repaired {
  column: Column | null;
  read: number[];
  located: number[];
}

/** Apply as `column[row] ^= delta` on that node. */
export interface Change {
  node: number;
  row: number;
  delta: number;
}

export interface UpdateCost {
  mean: number;
  max: number;
  maxRowWeight: number;
}

export interface SimulateOptions {
  /** The chance that a node lies. */
  p: number;
  runs: number;
  seed: number;
  decoder?: Decoder;
  schedule?: Schedule;
  check?: Check;
}

export interface Simulated {
  /** Wrong accepts count as failures. */
  failureRate: number;
  meanReads: number;
  /** The number of runs in which the check accepted a false message. */
  wrongAccepts: number;
}
