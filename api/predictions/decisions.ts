/** The checks of a `/predict` request for a `policy` model. */
import type { Cell } from '../../shared/contracts/columns.ts';
import { POLICY_METHODS } from '../../shared/contracts/methods/policies.ts';
import type { Model } from '../../shared/contracts/models.ts';
import { policyQueryFields } from '../../shared/contracts/policy-predictions.ts';
import type { PolicyProblem } from '../../shared/contracts/policy-problem.ts';
import type { AnswerOptions, PredictRequest } from '../../shared/contracts/predictions.ts';
import { CredenceError } from '../../shared/errors.ts';
import { fieldFor, questionReader } from '../../shared/policies/cells.ts';
import { mapRows } from '../../shared/policies/log.ts';
import { rowConverter } from '../../shared/tables/convert-rows.ts';
import type { Table } from '../../shared/tables/table.ts';

/** Each takes some hundredths of a second, for which a worker answers nobody else. */
const MOST_PLANNED_ROWS = 100;

/** The options that only a policy takes. */
export function decisionOptions(
  request: PredictRequest,
  rows: Cell[][],
  { policy, method }: Model,
): Partial<AnswerOptions> {
  if (!policy) {
    const stray = Object.keys(policyQueryFields).find((field) => field in request);
    if (stray) refuse(`"${stray}" is for a model from a "policy" job. Leave it out.`);
    return {};
  }
  const { episode, step, plan } = request;
  mapRows(rows, (row) => `rows[${row}]`, questionReader(policy.problem));
  const plans = POLICY_METHODS.find(({ name }) => name === method)?.plans;
  if (plans && rows.length > MOST_PLANNED_ROWS) {
    throw new CredenceError(
      'limit-exceeded',
      `Method "${method}" plans for each row, and takes ${MOST_PLANNED_ROWS} at once. Send fewer, or post a "predict" job.`,
    );
  }
  if (plan && !plans) refuse(`Method "${method}" makes no plans. Leave "plan" out.`);
  if (plan) checkPlan(plan, rows.length, policy.problem);
  return { episode: episode === undefined ? undefined : String(episode), step, plan };
}

/** The first rows of a `predict` job's dataset, where a column of the wrong labels shows at once. */
export async function checkDecisionRows(table: Table, problem: PolicyProblem): Promise<void> {
  const convert = rowConverter(table.columns, [...problem.state, ...problem.action].map(fieldFor));
  for await (const batch of table.batches())
    return void mapRows(batch.map(convert), (row) => `Row ${row + 1}`, questionReader(problem));
}

function checkPlan(plan: number[][], rows: number, { action }: PolicyProblem): void {
  if (rows > 1) refuse('A "plan" belongs to one row. Send one, or leave it out.');
  const isAllowed = (value: number, at: number): boolean =>
    value >= Number(action[at].lower) && value <= Number(action[at].upper);
  const broken = plan.findIndex((step) => step.length !== action.length || !step.every(isAllowed));
  if (broken >= 0)
    refuse(`"plan[${broken}]" needs a number within bounds for each action column. Send the last "plan" as it came.`);
}

function refuse(detail: string): never {
  throw new CredenceError('invalid-request', detail);
}
