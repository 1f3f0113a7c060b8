/** A block from plain lists. With one list of `draws` numbers it has one row. */
export function block(family, { share = 1, draws = 1, parts = 1, ...arrays }) {
  const typed = Object.entries(arrays).map(([name, values]) => [name, Float64Array.from(values)]);
  return { family, share, draws, parts, ...Object.fromEntries(typed) };
}

/** The midpoint rule. */
export function integrate(fn, from, to, steps = 40_000) {
  const width = (to - from) / steps;
  let total = 0;
  for (let step = 0; step < steps; step++) total += fn(from + (step + 0.5) * width);
  return total * width;
}
