/** The headline scores of a validation report. */
import type { TargetScores } from '../../shared/client/index.ts';
import { formatNumber, formatShare } from '../format.ts';
import type { Tile } from '../parts/figures.tsx';

type Scores = Omit<TargetScores, 'constant'>;

export interface Score {
  label: string;
  of(scores: Scores): number | undefined;
  format(value?: number): string;
  /** Lower is better. */
  loss(value: number): number;
}

export const LEVEL = 0.9;

const lower = (value: number): number => value;
const higher = (value: number): number => -value;
const atLevel = ({ intervals }: Scores): Scores['intervals'][0] | undefined =>
  intervals.find(({ level }) => level === LEVEL);

const COVERAGE: Score = {
  label: 'Coverage at 90%',
  of: (scores) => atLevel(scores)?.coverage,
  format: formatShare,
  loss: (coverage) => Math.abs(coverage - LEVEL),
};

export const SCORES: Score[] = [
  { label: 'Error (RMSE)', of: ({ rmse }) => rmse, format: formatNumber, loss: lower },
  { label: 'Accuracy', of: ({ accuracy }) => accuracy, format: formatShare, loss: higher },
  { label: 'Log score', of: ({ logLikelihood }) => logLikelihood, format: formatNumber, loss: higher },
  COVERAGE,
  { label: 'Width at 90%', of: (scores) => atLevel(scores)?.width, format: formatNumber, loss: lower },
];

export function scoreTiles(scores: TargetScores): Tile[] {
  return SCORES.filter((score) => score.of(scores) !== undefined).map((score) => ({
    label: score.label,
    value: score.format(score.of(scores)),
    note:
      score === COVERAGE
        ? 'of rows are in their interval'
        : `${score.format(score.of(scores.constant))} with no features`,
  }));
}
