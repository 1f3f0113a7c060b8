import type { VNode } from 'preact';
import type { Job } from '../../shared/client/index.ts';
import { Calibration } from '../models/calibration.tsx';
import { Quantities } from '../models/quantities.tsx';
import { scoreTiles } from '../models/scores.ts';
import { Tiles, tilesOf } from '../parts/figures.tsx';
import { Warnings } from '../parts/notices.tsx';
import { Artifacts } from './artifacts.tsx';
import { Draws } from './draws.tsx';
import { LearningCurve } from './learning-curve.tsx';
import { Segments } from './segments.tsx';

export function Outcome({ job }: { job: Job }): VNode | null {
  const { id, result } = job;
  if (!result) return null;
  return (
    <>
      <Warnings warnings={result.warnings} />
      <Findings job={job} />
      {'parameters' in result && <Quantities quantities={result.parameters} />}
      {'artifacts' in result && <Artifacts job={id} artifacts={result.artifacts} />}
    </>
  );
}

function Findings({ job: { id, type, result } }: { job: Job }): VNode | null {
  if (!result) return null;
  switch (type) {
    case 'train':
    case 'prune':
      return <Tiles tiles={scoreTiles(result.validation)} />;
    case 'evaluate':
      return (
        <>
          <Tiles tiles={scoreTiles(result)} />
          <Calibration curves={[{ points: result.calibrationCurve }]} />
        </>
      );
    case 'sample':
      return <Draws job={id} result={result} />;
    case 'changepoints':
      return <Segments job={id} result={result} />;
    case 'policy':
      return <LearningCurve result={result} />;
    case 'fit':
      return <Tiles tiles={tilesOf(result.fit)} />;
    case 'prior':
      return <Tiles tiles={tilesOf(result.prior)} />;
    default:
      return <Tiles tiles={tilesOf(result)} />;
  }
}
