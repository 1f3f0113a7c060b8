/** `ksrl` beside `mpc-psrl` in the built-in environments, at their defaults. */
import type { CurvePoint } from '../../shared/contracts/policies.ts';
import { mean } from '../../workers/numeric/statistics.ts';
import { type PolicyRun, runPolicy } from './run.ts';

type Request = Parameters<typeof runPolicy>[0];

const BOTH = ['ksrl', 'mpc-psrl'];
const PENDULUM_COST = [{ name: 'angle' }, { name: 'angularVelocity', weight: 0.1 }, { name: 'torque', weight: 0.001 }];
const TESTED = { testEpisodes: 3 };

/** `solved` is the return that counts as having learnt the task. */
const TASKS: { name: string; methods: string[]; solved: number; request: Request }[] = [
  {
    name: 'Pendulum, cost given',
    methods: BOTH,
    solved: -450,
    request: {
      environment: 'pendulum',
      environmentOptions: { ...TESTED, rounds: 6 },
      options: { cost: PENDULUM_COST },
    },
  },
  { name: 'Pendulum', methods: BOTH, solved: -450, request: { environment: 'pendulum', environmentOptions: TESTED } },
  {
    name: 'Pendulum, `network`',
    methods: ['ksrl'],
    solved: -450,
    request: { environment: 'pendulum', environmentOptions: TESTED, options: { basis: 'network' } },
  },
  {
    name: 'Cart-pole',
    methods: BOTH,
    solved: 200,
    request: { environment: 'cartpole-continuous', environmentOptions: TESTED },
  },
];

function cellsOf(runs: PolicyRun[], solved: number): string[] {
  const curves = runs.map(({ curve }) => curve as CurvePoint[]);
  const bySeed = (read: (curve: CurvePoint[]) => number | string): string => curves.map(read).join(', ');
  const last = (curve: CurvePoint[]): CurvePoint => curve[curve.length - 1];
  return [
    mean(curves.map(([first]) => first.return)).toFixed(0),
    bySeed((curve) => curve.find((point) => point.return >= solved)?.round ?? 'never'),
    bySeed((curve) => Math.round(last(curve).return)),
    bySeed((curve) => Math.round(last(curve).testReturn as number)),
    `${Math.round(100 * mean(curves.map(last).map(({ metrics, steps }) => metrics.keptTransitions / steps)))}%`,
  ];
}

export default async function measure(seeds: number): Promise<void> {
  console.log('| Task | Method | First round | Solved in round | Last round | Test | Rows kept | CPU s |');
  console.log(`|${' --- |'.repeat(8)}`);
  for (const { name, methods, solved, request } of TASKS) {
    for (const method of methods) {
      const before = process.cpuUsage();
      const runs: PolicyRun[] = [];
      for (let seed = 1; seed <= seeds; seed++) runs.push(await runPolicy({ ...request, method, seed }));
      const { user, system } = process.cpuUsage(before);
      const cells = [name, `\`${method}\``, ...cellsOf(runs, solved), ((user + system) / 1e6 / seeds).toFixed(0)];
      console.log(`| ${cells.join(' | ')} |`);
    }
  }
}
