/**
 * Weights in shared memory, which one thread writes and all read, and for which none waits.
 *
 * An update has two halves that nearly cancel, so half of one would throw a reader far off. A ledger therefore has two
 * pages. The writer sends readers to one page while it changes the other, and a reader that finds that it was sent
 * elsewhere during its copy copies again. A writer that stalls, even within an update, holds nobody up.
 */

export interface Ledger {
  /** The first row of the weights that it holds a term of. */
  first: number;
  /** Each is [rows, columns]. They are equal between updates. */
  pages: Float32Array[];
  /** [1]. Readers use the page of its parity. */
  version: Int32Array;
}

/** What a batch adds to the weights. */
export interface Update {
  rows: Int32Array;
  /** [rows, columns] */
  descent: Float32Array;
  /** [subset rows, columns], for the ledger's first rows. */
  correction: Float32Array;
}

export function sharedFloats(length: number): Float32Array {
  return new Float32Array(new SharedArrayBuffer(length * Float32Array.BYTES_PER_ELEMENT));
}

export function sharedCounter(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

export function createLedger(first: number, rows: number, columns: number): Ledger {
  return { first, pages: [sharedFloats(rows * columns), sharedFloats(rows * columns)], version: sharedCounter() };
}

export function write({ first, pages, version }: Ledger, { rows, descent, correction }: Update): void {
  const columns = descent.length / rows.length;
  for (let turn = 0; turn < pages.length; turn++) {
    const page = pages[Atomics.add(version, 0, 1) & 1];
    for (let index = 0; index < rows.length; index++) {
      const start = (rows[index] - first) * columns;
      for (let column = 0; column < columns; column++) page[start + column] += descent[index * columns + column];
    }
    for (let index = 0; index < correction.length; index++) page[index] += correction[index];
  }
}

function read({ pages, version }: Ledger, into: Float32Array): void {
  for (;;) {
    const before = Atomics.load(version, 0);
    into.set(pages[before & 1]);
    // Unlike a load, an addition cannot be moved ahead of the copy.
    if (Atomics.add(version, 0, 0) === before) return;
  }
}

/** A function that gives the sum of the ledgers, [rows, columns]. Each call overwrites the result of the one before. */
export function weightReader(ledgers: Ledger[], rows: number, columns: number): () => Float32Array {
  const weights = new Float32Array(rows * columns);
  let term: Float32Array | undefined;
  return () => {
    for (const [index, ledger] of ledgers.entries()) {
      if (isFirstTerm(ledger, index)) read(ledger, weights.subarray(ledger.first * columns));
      else {
        term ??= new Float32Array(weights.length);
        read(ledger, term);
        add(weights, term);
      }
    }
    return weights;
  };
}

/** Makes the ledgers sum to `weights`, at a time when no thread is at work. */
export function resetLedgers(ledgers: Ledger[], weights: Float32Array, columns: number): void {
  for (const [index, ledger] of ledgers.entries()) {
    const start = ledger.first * columns;
    for (const page of ledger.pages) {
      if (isFirstTerm(ledger, index)) page.set(weights.subarray(start, start + page.length));
      else page.fill(0);
    }
  }
}

/** Ledgers either hold a shard each, or all hold every row. */
function isFirstTerm({ first }: Ledger, index: number): boolean {
  return index === 0 || first > 0;
}

function add(target: Float32Array, term: Float32Array): void {
  for (let index = 0; index < term.length; index++) target[index] += term[index];
}
