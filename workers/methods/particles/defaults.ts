/** Choices that depend on the size of the table, for the options that a job leaves out. */

export function defaultHidden(rows: number): number[] {
  return rows < 20_000 ? [64, 64] : [128, 128];
}

export function defaultBatchSize(rows: number): number {
  if (rows < 5000) return 64;
  return rows < 100_000 ? 128 : 256;
}

export function defaultSteps(rows: number): number {
  return Math.round(Math.min(30_000, Math.max(500, 100 * Math.sqrt(rows))));
}

export function defaultWeightDecay(rows: number): number {
  return rows > 0 ? 0.05 : 0;
}
