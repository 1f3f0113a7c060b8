import type { VNode } from 'preact';
import type { CurvePoint, PolicyResult } from '../../shared/client/index.ts';
import { Chart } from '../charts/chart.tsx';
import type { Layer, Point } from '../charts/layers.ts';
import { Tiles, tilesOf } from '../parts/figures.tsx';
import { Card } from '../parts/page.tsx';

export function LearningCurve({ result: { policy, curve = [] } }: { result: PolicyResult }): VNode {
  const pointsOf = (field: Exclude<keyof CurvePoint, 'metrics'>): Point[] =>
    curve.flatMap(({ round, [field]: y }) => (y === undefined ? [] : { x: round, y }));
  const returns = (
    [
      { kind: 'dashes', label: 'Demonstrator', colour: 'muted', points: pointsOf('demonstratorReturn') },
      { kind: 'dotted-line', label: 'In tests', colour: 1, points: pointsOf('testReturn') },
      ...learningLayers(pointsOf('return')),
    ] satisfies Layer[]
  ).filter(({ points }) => points.length > 0);
  const regret = pointsOf('regret');
  const x = { title: 'Round' };
  return (
    <>
      <Tiles tiles={tilesOf({ rounds: policy.round, transitions: policy.transitions, ...policy.findings })} />
      {curve.length > 0 && (
        <Card title="Learning curve" lead="The reward of an episode, round by round.">
          <Chart description="The return in each round" layers={returns} x={x} y={{ title: 'Return' }} />
          {regret.length > 0 && (
            <Chart
              isShort
              description="The regret so far"
              layers={[{ kind: 'line', colour: 2, points: regret }]}
              x={x}
              y={{ title: 'Regret' }}
            />
          )}
        </Card>
      )}
    </>
  );
}

/** Many rounds are noisy, so they stand behind their running mean. */
function learningLayers(points: Point[]): (Layer & { points: Point[] })[] {
  if (points.length < 40) return [{ kind: 'dotted-line', label: 'While learning', points }];
  const window = Math.ceil(points.length / 15);
  const means = points.map(({ x }, index) => {
    const latest = points.slice(Math.max(0, index + 1 - window), index + 1);
    return { x, y: latest.reduce((total, { y }) => total + y, 0) / latest.length };
  });
  return [
    { kind: 'dots', label: 'While learning', opacity: 0.3, points },
    { kind: 'line', label: `Mean of ${window} rounds`, points: means },
  ];
}
