/** `JSON.stringify` that refuses NaN and the infinities, which it would otherwise print as null. */
export function finiteJson(value: unknown): string {
  const text = JSON.stringify(value);
  // A replacer makes printing several times slower, so it runs only when there may be something to find.
  return text.includes('null') ? JSON.stringify(value, refuseNonFinite) : text;
}

function refuseNonFinite(key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`The result "${key}" is ${value}.`);
  return value;
}
