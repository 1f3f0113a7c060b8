export type NumericArray = Float32Array | Float64Array | Int32Array | Uint8Array;

/** Named flat arrays: the form of a method's state, of a checkpoint and of a model's numbers. */
export type Arrays = Record<string, NumericArray>;

/** Moves the arrays under `prefix/`, so that several sets can share one record. */
export function nest(prefix: string, arrays: Arrays): Arrays {
  return Object.fromEntries(Object.entries(arrays).map(([name, array]) => [`${prefix}/${name}`, array]));
}

/** The inverse of `nest`: the arrays under `prefix/`, by their own names. */
export function unnest(prefix: string, arrays: Arrays): Arrays {
  const inside = Object.entries(arrays).filter(([name]) => name.startsWith(`${prefix}/`));
  return Object.fromEntries(inside.map(([name, array]) => [name.slice(prefix.length + 1), array]));
}

export function mapArrays<State extends Arrays>(state: State, change: (values: NumericArray) => NumericArray): State {
  return Object.fromEntries(Object.entries(state).map(([name, values]) => [name, change(values)])) as State;
}
