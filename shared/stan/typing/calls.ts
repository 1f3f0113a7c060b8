/** Finds the function or the distribution that a name stands for, and checks its arguments. */
import { errorAt, type Place, quote } from '../../errors.ts';
import { DISTRIBUTIONS, type Distribution, type DistributionName, type Form, isDiscrete } from '../distributions.ts';
import { ALIASES, FUNCTIONS, type FunctionName } from '../functions.ts';
import { outside, refuseOutsideCall } from '../outside.ts';
import { argumentsOf, inWords, resultOf, typeFrom } from '../signatures.ts';
import type { Expression } from '../tree.ts';
import { isScalar, REAL, type StanType, typeName } from '../types.ts';
import { requireType } from './expressions.ts';
import { hint, type Scope } from './scope.ts';

export type Callee = { name: FunctionName; form?: undefined } | { name: DistributionName; form: Form };

const DISTRIBUTION_NAMES = Object.keys(DISTRIBUTIONS) as DistributionName[];
const SEE_THE_LIST = 'docs/stan.md lists those that there are.';

function formsOf(name: DistributionName): [string, Callee][] {
  const { cdf, draw }: Distribution = DISTRIBUTIONS[name];
  const densities = isDiscrete(name) ? ['lpmf', 'lupmf'] : ['lpdf', 'lupdf'];
  const others: Form[] = [...(cdf ? (['cdf', 'lcdf', 'lccdf'] as const) : []), ...(draw ? (['rng'] as const) : [])];
  return [
    ...densities.map((suffix): [string, Callee] => [`${name}_${suffix}`, { name, form: 'density' }]),
    ...others.map((form): [string, Callee] => [`${name}_${form}`, { name, form }]),
  ];
}

const CALLEES: ReadonlyMap<string, Callee> = new Map([
  ...(Object.keys(FUNCTIONS) as FunctionName[]).map((name): [string, Callee] => [name, { name }]),
  ...[...ALIASES].map(([alias, name]): [string, Callee] => [alias, { name }]),
  ...DISTRIBUTION_NAMES.flatMap(formsOf),
]);

export function findCallee(written: string, at: Place, scope: Scope): Callee {
  const callee = CALLEES.get(written);
  if (!callee) return refuseCallee(written, at);
  if (callee.form === 'rng') scope.requireBlock(written, at, 'transformed data', 'generated quantities');
  if (/_lup[dm]f$/.test(written)) scope.requireBlock(written, at, 'model');
  return callee;
}

function refuseCallee(written: string, at: Place): never {
  refuseOutsideCall(written, at);
  const stem = written.replace(/_(lu?p[dm]f|l?c?cdf|rng|(c?cdf_)?log)$/, '');
  const family = DISTRIBUTION_NAMES.find((name) => name === written || name === stem);
  if (family) {
    const forms = formsOf(family).map(([name]) => name);
    throw outside(at, `The function ${quote(written)}`, `That distribution has ${forms.join(', ')}.`);
  }
  const remedy = hint(written, [...CALLEES.keys()], SEE_THE_LIST);
  throw errorAt(at, `There is no function ${quote(written)} in the subset of Stan that Credence runs. ${remedy}`);
}

/** For the name after a `~`. */
export function findDistribution(written: string, at: Place): DistributionName {
  if (Object.hasOwn(DISTRIBUTIONS, written)) return written as DistributionName;
  refuseOutsideCall(written, at);
  const remedy = hint(written.replace(/_(lu?p[dm]f|rng)$/, ''), DISTRIBUTION_NAMES, SEE_THE_LIST);
  throw errorAt(at, `There is no distribution ${quote(written)} in the subset of Stan that Credence runs. ${remedy}`);
}

export function call({ name, form }: Callee, args: Expression[], at: Place): Expression {
  if (form === undefined) return { kind: 'call', name, args, type: functionResult(name, args, at), at };
  if (form !== 'rng') checkDensity(name, args, at);
  return { kind: 'distribution', name, form, args, type: form === 'rng' ? drawResult(name, args, at) : REAL, at };
}

function functionResult(name: FunctionName, args: Expression[], at: Place): StanType {
  const types = args.map(({ type }) => type);
  const result = resultOf(FUNCTIONS[name], types);
  if (result) return result;
  const lists = FUNCTIONS[name].map(argumentsOf);
  const alike = lists.filter(({ length }) => length === args.length);
  const wanted = (alike.length > 0 ? alike : lists).map((list) => `(${list.map(inWords).join(', ')})`).join(' or ');
  const given = alike.length > 0 ? `(${types.map(typeName).join(', ')})` : counted(args.length, 'argument');
  const remedy = (name === 'min' || name === 'max') && args.length === 2 ? ` Use f${name} for two reals.` : '';
  throw errorAt(at, `${name} takes ${wanted}, but is given ${given}.${remedy}`);
}

/** @param args the variate, and then the parameters */
export function checkDensity(name: DistributionName, [variate, ...rest]: Expression[], at: Place): void {
  const distribution: Distribution = DISTRIBUTIONS[name];
  checkParameters(name, Object.entries(distribution.parameters), rest, at);
  requireType(variate, distribution.variate, `The variate of ${name}`);
}

function checkParameters(name: string, wanted: [string, string][], args: Expression[], at: Place): void {
  if (args.length !== wanted.length) {
    const names = wanted.length > 0 ? ` (${wanted.map(([parameter]) => parameter).join(', ')})` : '';
    throw errorAt(at, `${name} takes ${counted(wanted.length, 'parameter')}${names}, but is given ${args.length}.`);
  }
  for (const [place, [parameter, notation]] of wanted.entries())
    requireType(args[place], notation, `The parameter ${parameter} of ${name}`);
}

function drawResult(name: DistributionName, args: Expression[], at: Place): StanType {
  const { parameters, draw }: Distribution = DISTRIBUTIONS[name];
  // Where a density lists choices, its `_rng` has only the first.
  const wanted = Object.entries(parameters).map(([key, notation]): [string, string] => [key, notation.split('|')[0]]);
  if (name === 'multinomial') wanted.push(['N', 'int']);
  checkParameters(`${name}_rng`, wanted, args, at);
  const vectorised = wanted.some(([, notation], place) => holdsSeveral(notation, args[place].type));
  return typeFrom(vectorised ? `${draw}[]` : `${draw}`);
}

function holdsSeveral(notation: string, type: StanType): boolean {
  if (notation === 'vectors') return type.arrays > 0;
  return (notation === 'reals' || notation === 'ints') && !isScalar(type);
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
