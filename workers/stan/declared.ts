import { quote } from '../../shared/errors.ts';
import type { Declaration } from '../../shared/stan/tree.ts';
import { type Bounds, demandBounds, demandConstraint } from './constraints.ts';
import { spend } from './limits.ts';
import { elementName, type Listed } from './listing.ts';
import { itemsOf, requireSameShape, shapeOf } from './values.ts';
import { compileShape } from './walker/assignment.ts';
import { compileExpression } from './walker/expressions.ts';
import type { Evaluate, Run } from './walker/run.ts';

/** A variable at the top of a block, which alone can have bounds or a constraint. */
export class Declared {
  readonly declaration: Declaration;
  readonly name: string;
  readonly shapeIn: Evaluate<number[]>;
  private readonly bounds: (Evaluate | undefined)[];

  constructor(declaration: Declaration) {
    const { variable, lower, upper, offset, multiplier } = declaration;
    this.declaration = declaration;
    this.name = variable.name;
    this.shapeIn = compileShape(declaration);
    this.bounds = [lower, upper, offset, multiplier].map((bound) => bound && compileExpression(bound));
  }

  listedIn(run: Run): Listed {
    return { name: this.name, slot: this.declaration.variable.slot, shape: this.shapeIn(run) };
  }

  /** Gives the bounds of each stored item. A bound with fewer dimensions than the variable repeats. */
  boundsIn(run: Run, shape: readonly number[]): (place: number) => Bounds {
    const [lower, upper, offset, multiplier] = this.bounds.map((evaluate) => {
      if (!evaluate) return undefined;
      const bound = evaluate(run);
      run.at = this.declaration.at;
      const own = shapeOf(bound);
      requireSameShape(shape.slice(shape.length - own.length), own, `${quote(this.name)} and its bounds`);
      return itemsOf(bound);
    });
    return (place) => ({
      lower: lower?.[place % lower.length],
      upper: upper?.[place % upper.length],
      offset: offset?.[place % offset.length],
      multiplier: multiplier?.[place % multiplier.length],
    });
  }

  /** Rejects the present value unless it obeys the declaration. */
  check(run: Run): void {
    const { variable, constraint, lower, upper, at } = this.declaration;
    const shape = shapeOf(run.values[variable.slot]);
    const items = itemsOf(run.values[variable.slot]);
    run.at = at;
    spend(items.length);
    if (constraint) {
      const length = shape[shape.length - 1];
      for (let start = 0; start < items.length; start += length)
        demandConstraint(items.slice(start, start + length), constraint, quote(this.name));
    } else if (lower || upper) {
      const boundsAt = this.boundsIn(run, shape);
      for (let place = 0; place < items.length; place++)
        demandBounds(items[place], boundsAt(place), () => quote(elementName(this.name, shape, place)));
    }
  }
}
