/** Putting the rows of a log in order. */
import type { Cell } from '../contracts/columns.ts';
import type { LogColumns } from '../contracts/policy-problem.ts';
import { CredenceError, quote } from '../errors.ts';
import { type Log, mapRows } from './log.ts';

export interface Step {
  /** Of the log. */
  row: number;
  step: number;
  terminated: boolean;
}

/** Episodes in the order of their first rows, each in the order of its steps. */
export function readEpisodes(log: Log, roles: LogColumns): Step[][] {
  const filled = (name: string, type: 'category' | 'number'): Cell[] =>
    mapRows(log.read({ name, type }), log.rowName, (cell) => {
      if (cell === null) refuse(`Column ${quote(name)} has no value. Fill it in.`);
      if (type === 'number' && !Number.isSafeInteger(cell))
        refuse(
          `Column ${quote(name)} holds ${cell}, and must count steps in whole numbers. Number them, or leave it out.`,
        );
      return cell;
    });
  const labels = roles.episode === undefined ? undefined : filled(roles.episode, 'category');
  const steps = roles.step === undefined ? undefined : (filled(roles.step, 'number') as number[]);
  const ends = roles.terminated === undefined ? undefined : log.read({ name: roles.terminated, type: 'boolean' });

  const episodes = new Map<Cell, Step[]>();
  let ended = 0;
  for (let row = 0; row < log.rows; row++) {
    const label = labels ? labels[row] : ended;
    const terminated = ends?.[row] === true;
    if (!episodes.has(label)) episodes.set(label, []);
    episodes.get(label)?.push({ row, step: steps ? steps[row] : row, terminated });
    if (terminated) ended += 1;
  }
  for (const [label, episode] of episodes) {
    if (steps) sortSteps(episode, log, labels && quote(label as string));
    else for (const [step, own] of episode.entries()) own.step = step;
  }
  return [...episodes.values()];
}

function sortSteps(episode: Step[], { rowName }: Log, label?: string): void {
  episode.sort((first, second) => first.step - second.step);
  const repeated = episode.findIndex(({ step }, index) => step === episode[index - 1]?.step);
  if (repeated < 0) return;
  const { row, step } = episode[repeated];
  const twin = rowName(episode[repeated - 1].row).toLowerCase();
  refuse(
    label === undefined
      ? `${rowName(row)}: Step ${step} is also in ${twin}. Remove one, or tell the runs apart with "columns.episode".`
      : `${rowName(row)}: Step ${step} of episode ${label} is also in ${twin}. Remove one, or renumber it.`,
  );
}

function refuse(detail: string): never {
  throw new CredenceError('invalid-data', detail);
}
