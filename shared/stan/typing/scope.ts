import { errorAt, lookalike, type Place, quote } from '../../errors.ts';
import { isOutsideType } from '../outside.ts';
import type { BlockName, Variable } from '../tree.ts';
import type { StanType } from '../types.ts';

/** Stan has lately reserved `lower`, `upper`, `offset` and `multiplier` too, but older programs have such variables. */
const RESERVED = new Set(
  `functions data transformed parameters model generated quantities for in while if else break continue return target
   print reject fatal_error profile void array int real vector row_vector matrix ordered positive_ordered simplex`.split(
    /\s+/,
  ),
);

export function isReserved(name: string): boolean {
  return RESERVED.has(name) || isOutsideType(name);
}

/** A sentence to append, if one of the choices is close. */
export function hint(name: string, choices: readonly string[], otherwise = ''): string {
  const meant = lookalike(name, choices);
  return meant === undefined ? otherwise : `Did you mean ${quote(meant)}?`;
}

/** The variables that can be seen at a point of the program, and what may be done there. */
export class Scope {
  block: BlockName = 'data';
  slots = 0;
  private readonly visible = new Map<string, { variable: Variable; at: Place }>();
  /** The names that each open pair of braces, or each open loop, has declared. */
  private readonly frames: { names: string[]; loop: boolean }[] = [];

  get isTopLevel(): boolean {
    return this.frames.length === 0;
  }

  get isInLoop(): boolean {
    return this.frames.some(({ loop }) => loop);
  }

  get names(): string[] {
    return [...this.visible.keys()];
  }

  has(name: string): boolean {
    return this.visible.has(name);
  }

  /** What `read` declares is local to it. */
  within<Result>(kind: 'braces' | 'loop', read: () => Result): Result {
    const names: string[] = [];
    this.frames.push({ names, loop: kind === 'loop' });
    const result = read();
    this.frames.pop();
    for (const name of names) this.visible.delete(name);
    return result;
  }

  declare(name: string, type: StanType, at: Place, role?: 'loop'): Variable {
    if (isReserved(name)) throw errorAt(at, `${quote(name)} is a reserved word. Choose another name.`);
    if (name.endsWith('__')) throw errorAt(at, 'Names that end in "__" are reserved. Choose another name.');
    const earlier = this.visible.get(name);
    if (earlier)
      throw errorAt(at, `${quote(name)} is already declared, on line ${earlier.at.line}. Choose another name.`);
    const { block, isTopLevel } = this;
    const variable: Variable = {
      name,
      slot: this.slots++,
      type,
      block,
      role: role ?? (isTopLevel ? 'block' : 'local'),
    };
    this.visible.set(name, { variable, at });
    this.frames.at(-1)?.names.push(name);
    return variable;
  }

  find(name: string, at: Place): Variable {
    const found = this.visible.get(name);
    if (found) return found.variable;
    const remedy = hint(name, this.names, 'Declare it before its use, and outside any braces that have closed.');
    throw errorAt(at, `${quote(name)} is not declared here. ${remedy}`);
  }

  /** @param subject begins the sentence "… can be used only in" */
  requireBlock(subject: string, at: Place, ...blocks: BlockName[]): void {
    if (blocks.includes(this.block)) return;
    throw errorAt(at, `${subject} can be used only in ${blocks.map(quote).join(' and ')}, not in "${this.block}".`);
  }
}
