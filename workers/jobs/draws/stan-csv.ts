/** Draws in the columns of Stan's own files: `lp__`, the sampler's columns, then the quantities. */

export const DRAWS_FILE = 'draws.csv';

/** `m[2,1]` becomes `m.2.1`. */
export function columnName(quantity: string): string {
  return quantity.replace(/[[,]/g, '.').replace(']', '');
}

/** With every digit, so that a draw can be read back as it was. */
export function drawLine(values: Iterable<number>): string {
  return `${Array.from(values, spelt).join(',')}\n`;
}

function spelt(value: number): string {
  if (Number.isFinite(value)) return String(value);
  return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
}
