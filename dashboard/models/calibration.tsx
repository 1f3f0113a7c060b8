import type { VNode } from 'preact';
import type { CalibrationPoint } from '../../shared/client/index.ts';
import { Chart } from '../charts/chart.tsx';
import { diagonal, type Layer } from '../charts/layers.ts';
import { formatShare } from '../format.ts';
import { Card } from '../parts/page.tsx';

const SHARES = { min: 0, max: 1, format: formatShare };

export function Calibration({ curves }: { curves: { label?: string; points: CalibrationPoint[] }[] }): VNode {
  const layers = curves.map(({ label = 'This model', points }, colour): Layer => {
    const placed = points.map(({ predicted, observed }) => ({ x: predicted, y: observed }));
    return { kind: 'dotted-line', label, colour, points: placed };
  });
  return (
    <Card title="Calibration" lead="How often things happened, against the probability that they were given.">
      <Chart
        description="Observed frequency against predicted probability"
        layers={[diagonal(0, 1, 'Perfect'), ...layers.toReversed()]}
        x={{ title: 'Predicted', ...SHARES }}
        y={{ title: 'Observed', ...SHARES }}
      />
    </Card>
  );
}
