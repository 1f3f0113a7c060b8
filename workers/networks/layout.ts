import type { Parameter } from './layers.ts';

/** A parameter, and where it stands in a flat vector of weights. */
export interface PlacedParameter extends Parameter {
  start: number;
  size: number;
}

export function placeParameters({ parameters }: { parameters: Parameter[] }): PlacedParameter[] {
  let end = 0;
  return parameters.map((parameter) => {
    const size = parameter.shape.reduce((product, length) => product * length);
    end += size;
    return { ...parameter, start: end - size, size };
  });
}
