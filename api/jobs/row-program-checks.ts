/** The checks at submission of a `fit` job whose model is a Stan program. */
import type { Dataset } from '../../shared/contracts/datasets.ts';
import type { FitPlan } from '../../shared/contracts/fitting.ts';
import type { FitRequest } from '../../shared/contracts/job-requests.ts';
import { MOST_GVI_PARAMETERS } from '../../shared/contracts/methods/bbgvi.ts';
import { MOST_KSD_PARAMETERS } from '../../shared/contracts/methods/ksd-bayes.ts';
import { parametersRefusal, sizeRefusal } from '../../shared/contracts/methods/parametric.ts';
import { CredenceError, errorAt, quote } from '../../shared/errors.ts';
import { readProgram } from '../../shared/stan/program.ts';
import { bindRows, mentions, type RowBinding } from '../../shared/stan/rows.ts';
import type { CheckedProgram, Declaration } from '../../shared/stan/tree.ts';
import { findPart, statementsOf } from '../../shared/stan/walk.ts';
import { columnFinder } from './columns.ts';

export function checkRowProgram(request: FitRequest, plan: FitPlan, dataset: Dataset): void {
  const program = readProgram(request.program as string);
  const offered = plan.columns.map(({ name }) => name).map(columnFinder(dataset));
  const binding = bindRows(program, request.data ?? {}, offered, plan.columnsAreNamed);
  const isStein = plan.method === 'ksd-bayes';
  const refusal =
    sizeRefusal(dataset.rows, binding.columns.length) ??
    parametersRefusal(binding.dimension ?? 1, isStein ? MOST_KSD_PARAMETERS : MOST_GVI_PARAMETERS);
  if (refusal) throw new CredenceError('invalid-request', refusal);
  if (isStein) checkContinuous(program, binding.declarations);
  else checkSimulator(program, binding, plan.options);
}

/** The discrepancy is that of the joint density of all the row's cells, and needs its slope in each. */
function checkContinuous(program: CheckedProgram, declarations: Declaration[]): void {
  const count = declarations.find(({ variable }) => variable.type.base === 'int');
  if (count)
    throw errorAt(
      count.at,
      `"ksd-bayes" takes continuous columns, and ${quote(count.variable.name)} is an int. Use "bbgvi".`,
    );
  const described = describedIn(program, declarations);
  const given = described && declarations.find((declaration) => !described.includes(declaration));
  if (given)
    throw errorAt(
      given.at,
      `"ksd-bayes" needs the density of the whole row, and ${quote(given.variable.name)} has none. Give it one, or use "bbgvi".`,
    );
}

function checkSimulator(program: CheckedProgram, binding: RowBinding, { loss, lossPower }: FitPlan['options']): void {
  const { variables, declarations } = binding;
  const simulates = variables.some(({ simulator }) => simulator);
  if (loss === 'nll' || (loss === undefined && lossPower === undefined && !simulates)) return;
  const needed = describedIn(program, declarations) ?? (simulates ? [] : declarations);
  const lacking = needed.find((declaration) => !variables[declarations.indexOf(declaration)].simulator);
  if (!lacking) return;
  const { name } = lacking.variable;
  throw errorAt(
    lacking.at,
    `A robust loss needs draws of ${quote(name)}. Declare ${quote(`${name}_new`)} in "generated quantities", or set "options.loss" to "nll".`,
  );
}

/** Those that stand left of a `~`, if the program gives densities in no other way. */
function describedIn(program: CheckedProgram, declarations: Declaration[]): Declaration[] | undefined {
  const statements = statementsOf(program.blocks.model);
  const variates = statements.flatMap((statement) => (statement.kind === 'tilde' ? [statement.args[0]] : []));
  const isDerived = variates.some((variate) =>
    findPart(
      variate,
      (part) =>
        part.kind === 'variable' &&
        part.variable.role !== 'loop' &&
        !['data', 'parameters'].includes(part.variable.block),
    ),
  );
  if (isDerived || statements.some(({ kind }) => kind === 'increment')) return undefined;
  return declarations.filter((declaration) => variates.some((variate) => mentions(variate, declaration)));
}
