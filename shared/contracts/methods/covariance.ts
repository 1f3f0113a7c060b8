/** By its first pivot, and then the Schur complement of that. */
export function isPositiveDefinite([top, ...rest]: number[][]): boolean {
  if (!top) return true;
  const complement = rest.map(([lead, ...row]) =>
    row.map((entry, column) => entry - (lead / top[0]) * top[column + 1]),
  );
  return top[0] > 0 && isPositiveDefinite(complement);
}
