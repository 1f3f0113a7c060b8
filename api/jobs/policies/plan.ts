import { isDeepStrictEqual } from 'node:util';
import type { EnvironmentEntry, FilledEnvironmentOptions } from '../../../shared/contracts/environments.ts';
import {
  DEFAULT_POLICIES,
  ENVIRONMENTS,
  needsReward,
  POLICY_METHODS,
  type PolicyEntry,
} from '../../../shared/contracts/methods/policies.ts';
import type { Model } from '../../../shared/contracts/models.ts';
import type { PolicyPlan, PolicyReport } from '../../../shared/contracts/policies.ts';
import type { PolicyProblem } from '../../../shared/contracts/policy-problem.ts';
import type { PolicyRequest } from '../../../shared/contracts/policy-request.ts';
import { CredenceError, quote } from '../../../shared/errors.ts';
import type { Log } from '../../../shared/policies/log.ts';
import { readTransitions } from '../../../shared/policies/read-transitions.ts';
import { findRoles } from '../../../shared/policies/roles.ts';
import type { Transitions } from '../../../shared/policies/transitions.ts';
import { completeOptions } from '../../plugins/validation.ts';
import { methodCalled } from '../methods.ts';
import { type Inferred, inferProblem } from './problem.ts';
import { checkAgrees, checkProblem, checkSuits, listed, refuse } from './problem-checks.ts';

export type Parent = Pick<Model, 'method'> & { policy: PolicyReport };

export interface Planned {
  plan: PolicyPlan;
  batch?: Transitions;
  warnings: string[];
}

type Simulation = { entry: EnvironmentEntry; options: FilledEnvironmentOptions };

const MOST_SIMULATED_STEPS = 20_000_000;
/** A round's transitions are held at once, as a log's are. */
const MOST_STEPS_IN_ROUND = 500_000;

export function planPolicy(request: PolicyRequest, log?: Log, parent?: Parent): Planned {
  const simulation = simulationOf(request, request.method ?? parent?.method);
  if (parent && (request.method ?? parent.method) !== parent.method)
    refuse(`"method" differs from the parent's, which is "${parent.method}". Leave it out, or leave "parent" out.`);
  const named = request.method ?? parent?.method ?? simulation?.entry.method;
  const asked = named === undefined ? undefined : methodCalled(named, POLICY_METHODS);
  const { problem, warnings } = knownProblem(request, parent, simulation) ?? inferProblem(request, log, asked);
  const method = asked ?? methodCalled(defaultMethod(problem, log), POLICY_METHODS);
  checkSuits(method, problem);
  if (simulation && method.imitates && !simulation.entry.hasDemonstrator)
    refuse(
      `Environment "${simulation.entry.name}" has no demonstrator for "${method.name}" to copy. Leave "method" out.`,
    );

  const inherited = parent?.policy.options ?? simulation?.entry.methodOptions?.(method.name, simulation.options);
  const options = completeOptions(method, { ...inherited, ...request.options });
  if (parent) checkAdjustments(method, options, parent.policy.options);
  const reading = log && readTransitions(log, problem, needsReward(method, options));
  const added =
    reading?.logRows.length ?? (simulation ? simulation.options.rounds * stepsInRound(simulation.options) : 0);
  const refusal = method.refusal?.(options, {
    problem,
    transitions: (parent?.policy.transitions ?? 0) + added,
    batch: reading?.batch,
    rowName: (row) => log?.rowName(reading?.logRows[row] ?? row) ?? '',
  });
  if (refusal) refuse(refusal);
  const environment = simulation && { name: simulation.entry.name, options: simulation.options };
  const plan = { method: method.name, problem, options, seed: request.seed ?? 0, environment };
  return { plan, batch: reading?.batch, warnings: [...warnings, ...(reading?.warnings ?? [])] };
}

function defaultMethod(problem: PolicyProblem, log?: Log): string {
  if (!problem.action[0].labels) return DEFAULT_POLICIES.numericActions;
  return log && findRoles(problem, log.names).reward === undefined
    ? DEFAULT_POLICIES.noRewards
    : DEFAULT_POLICIES.rewards;
}

function knownProblem(request: PolicyRequest, parent?: Parent, simulation?: Simulation): Inferred | undefined {
  const simulated = simulation && { ...simulation.entry.problem(simulation.options), columns: {} };
  const problem = parent?.policy.problem ?? simulated;
  if (!problem) return undefined;
  checkAgrees(request, problem, `the ${parent ? 'parent' : 'environment'}. Leave it out.`);
  if (parent && simulated) {
    const remedy =
      'the parent in this environment. Give the "environmentOptions" that the parent had, or leave it out.';
    checkAgrees(simulated, problem, remedy);
    checkAgrees(problem, simulated, remedy);
  }
  return { problem: checkProblem({ ...problem, columns: { ...problem.columns, ...request.columns } }), warnings: [] };
}

function checkAdjustments(
  { adjustable }: PolicyEntry,
  options: PolicyPlan['options'],
  parents: PolicyPlan['options'],
): void {
  const fixed = Object.keys(options).find(
    (key) => !adjustable.includes(key) && !isDeepStrictEqual(options[key], parents[key]),
  );
  if (fixed === undefined) return;
  refuse(
    `"options.${fixed}" differs from that of the parent, whose state depends on it. Leave it out, or leave "parent" out.`,
  );
}

function simulationOf({ environment, environmentOptions }: PolicyRequest, method?: string): Simulation | undefined {
  if (environment === undefined) {
    if (environmentOptions) refuse('"environmentOptions" needs an "environment". Name one, or leave them out.');
    return undefined;
  }
  const entry = ENVIRONMENTS.find(({ name }) => name === environment) as EnvironmentEntry;
  const defaults = { episodes: 1, testEpisodes: 0, ...entry.defaults(environmentOptions ?? {}, method) };
  const taken = [...new Set([...Object.keys(defaults), 'testEvery'])];
  const stray = Object.keys(environmentOptions ?? {}).find((key) => !taken.includes(key));
  if (stray) refuse(`Environment "${environment}" takes no ${quote(stray)}. It takes ${listed(taken)}.`);
  const options = { ...defaults, ...environmentOptions };
  const { rounds, steps, testEpisodes } = options;
  if (
    stepsInRound(options) > MOST_STEPS_IN_ROUND ||
    rounds * (stepsInRound(options) + testEpisodes * steps) > MOST_SIMULATED_STEPS
  ) {
    throw new CredenceError(
      'limit-exceeded',
      `A job may simulate ${MOST_SIMULATED_STEPS} steps, and ${MOST_STEPS_IN_ROUND} in a round. Lower "rounds", ` +
        '"episodes", "testEpisodes" or "steps" in "environmentOptions".',
    );
  }
  return { entry, options };
}

function stepsInRound({ episodes, steps }: FilledEnvironmentOptions): number {
  return episodes * steps;
}
