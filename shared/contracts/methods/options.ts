/** What the option schemas of all methods are made of. */
import Type, { type TInteger, type TNumber, type TOptional } from '../typebox.ts';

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

function withDefault(fallback?: number): { default?: number } {
  return fallback === undefined ? {} : { default: fallback };
}

/** Options as a method gets them: those with a default are present. */
export type Filled<Options, Defaulted extends keyof Options> = Options & Required<Pick<Options, Defaulted>>;
