/** The chart of a what-if. Along categories, a band is a bar for each. */
import type { VNode } from 'preact';
import type { ClassificationPrediction, Interval, RegressionPrediction } from '../../shared/client/index.ts';
import { Chart } from '../charts/chart.tsx';
import type { Layer, Point, Span } from '../charts/layers.ts';
import { formatShare } from '../format.ts';
import type { Answer } from './answers.ts';
import type { Sweep } from './sweep.ts';

const MOST_CLASSES = 6;
/** Of the distance between two categories. */
const CLASS_SPACING = 0.1;

export function Bands({ sweep, answers, target }: { sweep: Sweep; answers: Answer[]; target: string }): VNode {
  const description = `${target} along ${sweep.axis.title}`;
  if ('label' in answers[0]) {
    const layers = classLayers(sweep, answers as ClassificationPrediction[]);
    return (
      <Chart
        description={description}
        layers={layers}
        x={sweep.axis}
        y={{ title: 'Probability', min: 0, max: 1, format: formatShare }}
      />
    );
  }
  return (
    <Chart
      description={description}
      layers={numberLayers(sweep, answers as RegressionPrediction[])}
      x={sweep.axis}
      y={{ title: target }}
    />
  );
}

function kindsOf({ axis }: Sweep): { middle: 'dots' | 'line'; spread: 'whiskers' | 'band' } {
  return axis.names ? { middle: 'dots', spread: 'whiskers' } : { middle: 'line', spread: 'band' };
}

function pointsAlong({ stops }: Sweep, values: number[], shift = 0): Point[] {
  return values.map((y, stop) => ({ x: stops[stop].x + shift, y }));
}

function spansAlong({ stops }: Sweep, intervals: Interval[], shift = 0): Span[] {
  return intervals.map((interval, stop) => ({ x: stops[stop].x + shift, ...interval }));
}

function numberLayers(sweep: Sweep, answers: RegressionPrediction[]): Layer[] {
  const { middle, spread } = kindsOf(sweep);
  const means = pointsAlong(
    sweep,
    answers.map(({ mean }) => mean),
  );
  const unfamiliar = means.filter((_, stop) => answers[stop].outOfDistribution);
  return [
    ...(unfamiliar.length > 0
      ? [{ kind: 'dots', label: 'Unlike the training rows', colour: 1, points: unfamiliar } as const]
      : []),
    {
      kind: spread,
      label: '90% predictive: a new row',
      opacity: 0.13,
      spans: spansAlong(
        sweep,
        answers.map((each) => each.predictiveInterval),
      ),
    },
    {
      kind: spread,
      label: '90% credible: the mean',
      opacity: 0.28,
      spans: spansAlong(
        sweep,
        answers.map((each) => each.credibleInterval),
      ),
    },
    { kind: middle, label: 'Mean', points: means },
  ];
}

function classLayers(sweep: Sweep, answers: ClassificationPrediction[]): Layer[] {
  const { middle, spread } = kindsOf(sweep);
  const chancesOf = (name: string): number[] => answers.map(({ probabilities }) => probabilities[name]);
  const likeliest = Object.keys(answers[0].probabilities).sort(
    (a, b) => Math.max(...chancesOf(b)) - Math.max(...chancesOf(a)),
  );
  const classes = likeliest.slice(0, MOST_CLASSES).sort();
  return classes
    .flatMap((name, colour): Layer[] => {
      const shift = sweep.axis.names ? CLASS_SPACING * (colour - (classes.length - 1) / 2) : 0;
      return [
        { kind: middle, label: name, colour, points: pointsAlong(sweep, chancesOf(name), shift) },
        {
          kind: spread,
          colour,
          opacity: 0.18,
          spans: spansAlong(
            sweep,
            answers.map((each) => each.credibleIntervals[name]),
            shift,
          ),
        },
      ];
    })
    .reverse();
}
