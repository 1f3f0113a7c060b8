import { quote } from '../../shared/errors.ts';
import type { Declared } from './declared.ts';
import { Mistake, Rejection } from './faults.ts';
import { sum } from './tape/arithmetic.ts';
import type { Real } from './tape/trace.ts';
import { boundedTransform, type Transform, VECTOR_TRANSFORMS } from './transforms.ts';
import { sizeOf } from './values.ts';
import { valueWith } from './walker/assignment.ts';
import { isObserved, type Run } from './walker/run.ts';

/** A parameter's coordinates in the position, in pieces that each have a transform. */
export class Parameter {
  readonly declared: Declared;
  readonly shape: readonly number[];
  /** Its coordinates run from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  private readonly pieces: number;
  private readonly valuesEach: number;
  private readonly coordinatesEach: number;

  constructor(declared: Declared, shape: readonly number[], start: number) {
    const { constraint } = declared.declaration;
    this.declared = declared;
    this.shape = shape;
    this.pieces = sizeOf(constraint ? shape.slice(0, -1) : shape);
    this.valuesEach = constraint ? shape[shape.length - 1] : 1;
    this.coordinatesEach = this.valuesEach - (constraint === 'simplex' ? 1 : 0);
    if (this.coordinatesEach < 0) throw new Mistake(`The simplex ${quote(declared.name)} needs a size of at least 1.`);
    this.start = start;
    this.end = start + this.pieces * this.coordinatesEach;
  }

  /** Gives the variable its value, and adds the log Jacobian to the target. */
  constrain(run: Run, position: readonly Real[]): void {
    const { start, pieces, coordinatesEach, declared } = this;
    const transformOf = this.transformsIn(run);
    const items: Real[] = [];
    const logJacobian: Real[] = [];
    for (let piece = 0; piece < pieces; piece++) {
      const free = position.slice(start + piece * coordinatesEach, start + (piece + 1) * coordinatesEach);
      if (free.some((coordinate) => typeof coordinate === 'number' && !Number.isFinite(coordinate)))
        throw new Rejection(
          `${quote(declared.name)} must be finite, and strictly inside its bounds or its constraint.`,
        );
      for (const item of transformOf(piece).constrain(free, logJacobian)) items.push(item);
    }
    if (items.some(isObserved) || run.trace.influence)
      throw new Mistake(`The bounds of ${quote(declared.name)} depend on observed data. Declare it without them.`);
    const value = valueWith(this.shape, (index) => items[index]);
    run.declare(declared.declaration.variable, value);
    run.increment(sum(logJacobian));
  }

  /** Writes the coordinates that give these stored items. */
  unconstrain(run: Run, items: readonly number[], position: number[]): void {
    const { start, pieces, valuesEach } = this;
    const transformOf = this.transformsIn(run);
    for (let piece = 0, place = start; piece < pieces; piece++) {
      const values = items.slice(piece * valuesEach, (piece + 1) * valuesEach);
      for (const coordinate of transformOf(piece).unconstrain(values)) position[place++] = coordinate;
    }
  }

  private transformsIn(run: Run): (piece: number) => Transform {
    const { constraint, at } = this.declared.declaration;
    run.at = at;
    if (constraint) return () => VECTOR_TRANSFORMS[constraint];
    const boundsAt = this.declared.boundsIn(run, this.shape);
    return (piece) => boundedTransform(boundsAt(piece));
  }
}
