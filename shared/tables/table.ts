import type { Cell, Column } from '../contracts/columns.ts';

/** Typed rows that can be streamed any number of times. */
export interface Table {
  columns: Column[];
  rows: number;
  /** The rows in order, a few thousand at a time, each with one cell for each column. */
  batches(): AsyncIterable<Cell[][]>;
}

export interface TableLimits {
  /** Bytes after decompression. */
  unpackedBytes: number;
  rows: number;
  columns: number;
}
