/** What unlabelled rows add to five labels of each class. */
import { readTask, scoreSplits } from './few-labels/tasks.ts';
import { type Flags, printTable, tablesCommand } from './tabular/runner.ts';

const method = 'stick-breaking-semi-supervised';
const LEARNERS = [
  { name: 'defaults', method, options: {} },
  { name: 'gaussian code', method, options: { latent: 'gaussian' } },
  { name: 'labelled rows alone', method, options: {}, usesUnlabelled: false },
  { name: 'bayesian-linear', method: 'bayesian-linear', options: {} },
];

const command = tablesCommand(['digits', 'wine', 'breast-cancer'], 'draws of the labelled rows (default: 5)');
const { data, tables, splits = 5 } = command.parse().opts<Flags>();

for (const table of tables) {
  const task = await readTask(data, table);
  const lines = [];
  for (const { name, usesUnlabelled, ...learner } of LEARNERS)
    lines.push({ [table]: name, ...(await scoreSplits(task, learner, { splits, usesUnlabelled })) });
  printTable(lines);
}
