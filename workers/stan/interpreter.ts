import { readNumbers, refusal } from '../../shared/stan/data/json.ts';
import { readProgram } from '../../shared/stan/program.ts';
import type { Block } from '../../shared/stan/tree.ts';
import { Random } from '../numeric/random.ts';
import type { StanSource } from './contract.ts';
import { Declared } from './declared.ts';
import { enforce } from './limits.ts';
import { type Listed, Listing } from './listing.ts';
import { Parameter } from './parameters.ts';
import { ON_POSITION, type Real } from './tape/trace.ts';
import { sizeOf } from './values.ts';
import { valueWith } from './walker/assignment.ts';
import { Run } from './walker/run.ts';
import { compileSequence } from './walker/statements.ts';

/** A block of statements, whose variables are checked at its end. */
class Stage {
  readonly variables: Declared[];
  private readonly statements: (run: Run) => unknown;

  constructor({ statements, declarations }: Block) {
    this.variables = declarations.map((declaration) => new Declared(declaration));
    this.statements = compileSequence(statements);
  }

  execute(run: Run): void {
    this.statements(run);
    for (const variable of this.variables) variable.check(run);
  }
}

/** A program that has read its data, and runs any of its later blocks. */
export class Interpreter {
  readonly data: Declared[];
  readonly parameters: Parameter[] = [];
  readonly listings: Record<'parameters' | 'transformed' | 'generated', Listing>;
  readonly transformed: Stage;
  readonly generated: Stage;
  /** It holds the data and the transformed data. */
  readonly start = new Run();
  private readonly transformedData: Stage;
  private readonly model: Stage;
  private readonly seed: number;

  constructor({ program, data, seed }: StanSource) {
    const { blocks } = readProgram(program);
    const { start } = this;
    this.seed = seed;
    this.data = blocks.data.declarations.map((declaration) => new Declared(declaration));
    this.transformedData = new Stage(blocks['transformed data']);
    this.transformed = new Stage(blocks['transformed parameters']);
    this.model = new Stage(blocks.model);
    this.generated = new Stage(blocks['generated quantities']);

    const parameters = blocks.parameters.declarations.map((declaration) => new Declared(declaration));
    this.listings = start.insist(() => {
      for (const declared of this.data) read(start, declared, data);
      this.transformData(start);
      const list = lister(start);
      return {
        parameters: list(parameters),
        transformed: list(this.transformed.variables),
        generated: list(this.generated.variables),
      };
    });
    for (const declared of parameters)
      this.parameters.push(start.insist(() => new Parameter(declared, declared.shapeIn(start), this.dimension)));
  }

  get dimension(): number {
    return this.parameters.at(-1)?.end ?? 0;
  }

  /** Its random numbers are the same every time. */
  transformData(run: Run): void {
    run.dice = { random: new Random(this.seed, 'transformed data'), areTraced: false };
    this.transformedData.execute(run);
  }

  /** The position as the first inputs of the run's trace. */
  traced({ trace }: Run, position: Float64Array): Real[] {
    return Array.from(position.subarray(0, this.dimension), (coordinate) => trace.input(coordinate, ON_POSITION));
  }

  constrain(run: Run, position: readonly Real[]): void {
    for (const parameter of this.parameters) parameter.constrain(run, position);
  }

  /** Leaves the log density in the run's targets. */
  accumulate(run: Run, position: readonly Real[]): void {
    this.constrain(run, position);
    this.transformed.execute(run);
    this.model.execute(run);
  }
}

function read(run: Run, declared: Declared, data: Record<string, unknown>): void {
  const { declaration, name } = declared;
  const subject = { declaration, field: 'data' } as const;
  const shape = declared.shapeIn(run);
  const json = Object.hasOwn(data, name) ? data[name] : undefined;
  if (sizeOf(shape) > 0 && json === undefined) throw refusal(subject, [], 'is missing. Give its value.');
  const { items } = readNumbers(json, shape, subject);
  const value = valueWith(shape, (index) => items[index]);
  run.declare(declaration.variable, value);
  declared.check(run);
}

/** Lists variables, within one limit on all of them. */
function lister(run: Run): (variables: Declared[]) => Listing {
  let count = 0;
  function list(declared: Declared): Listed {
    const listed = declared.listedIn(run);
    count += sizeOf(listed.shape);
    enforce('quantities', count);
    return listed;
  }
  return (variables) => new Listing(variables.map(list));
}
