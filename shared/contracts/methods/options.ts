/** What the option schemas of all methods are made of. */
import Type, { type TArray, type TInteger, type TNumber, type TOptional } from '../typebox.ts';

export function count(minimum: number, maximum: number, description: string, fallback?: number): TOptional<TInteger> {
  return Type.Optional(Type.Integer({ minimum, maximum, description, ...withDefault(fallback) }));
}

export function positive(description: string, fallback?: number): TOptional<TNumber> {
  return Type.Optional(Type.Number({ exclusiveMinimum: 0, description, ...withDefault(fallback) }));
}

/** A number from `minimum` to `maximum`, both included. */
export function between(minimum: number, maximum: number, description: string, fallback?: number): TOptional<TNumber> {
  return Type.Optional(Type.Number({ minimum, maximum, description, ...withDefault(fallback) }));
}

/** Of the hidden layers of a small network. */
export function widths(description: string, fallback: number[]): TOptional<TArray<TInteger>> {
  const width = Type.Integer({ minimum: 1, maximum: 512 });
  return Type.Optional(Type.Array(width, { minItems: 1, maxItems: 6, description, default: fallback }));
}

function withDefault(fallback?: number): { default?: number } {
  return fallback === undefined ? {} : { default: fallback };
}

/** Options as a method gets them: those with a default are present. */
export type Filled<Options, Defaulted extends keyof Options> = Options & Required<Pick<Options, Defaulted>>;
