import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SampleResult } from '../../shared/client/index.ts';
import { Chart } from '../charts/chart.tsx';
import { histogram, type Layer, thinned } from '../charts/layers.ts';
import { formatNumber } from '../format.ts';
import { Select } from '../parts/controls.tsx';
import { type Tile, Tiles } from '../parts/figures.tsx';
import { Loaded } from '../parts/notices.tsx';
import { Card } from '../parts/page.tsx';
import { useLoad } from '../requests.ts';
import { numbersIn, type ResultTable, readResultTable } from './result-table.ts';

const MOST_CHAINS = 4;
const QUANTITIES_AT_ONCE = 4;
const TRACE_POINTS = 500;

/** A histogram and a trace for each quantity of a sampling job. */
export function Draws({ job, result }: { job: string; result: SampleResult }): VNode {
  const names = Object.keys(result.parameters);
  const [first, setFirst] = useState('0');
  const chainFiles = result.artifacts.map(({ name }) => name).filter((name) => name.startsWith('chain-'));
  const files = chainFiles.length > 0 ? chainFiles.slice(0, MOST_CHAINS) : ['draws.csv'];
  const chains = useLoad((signal) => Promise.all(files.map((name) => readResultTable(job, name, signal))), [job]);
  const groupFrom = (start: number): string[] => names.slice(start, start + QUANTITIES_AT_ONCE);
  const groups = names.flatMap((_, start): [string, string][] =>
    start % QUANTITIES_AT_ONCE ? [] : [[String(start), groupFrom(start).join(', ')]],
  );
  const isPartial = chainFiles.length > MOST_CHAINS || chains.value?.some(({ isCut }) => isCut);
  return (
    <>
      <Tiles tiles={diagnosticTiles(result)} />
      <Card
        title="Draws"
        lead={
          isPartial
            ? 'The first of the draws. The files have them all.'
            : 'Chains that agree overlap, and show no drift.'
        }
        tools={groups.length > 1 && <Select label="Quantities" choices={groups} value={first} onChange={setFirst} />}
      >
        <Loaded from={chains}>
          {(tables) => groupFrom(Number(first)).map((name) => <Quantity key={name} name={name} chains={tables} />)}
        </Loaded>
      </Card>
    </>
  );
}

function diagnosticTiles({ diagnostics, logEvidence, logEvidenceError }: SampleResult): Tile[] {
  const figures: [string, number | undefined, string?][] = [
    ['Draws', diagnostics.draws, diagnostics.chains ? `in ${diagnostics.chains} chains` : undefined],
    ['Largest R-hat', diagnostics.maxRhat, 'sound under 1.01'],
    ['Fewest effective draws', diagnostics.minEss],
    ['Divergences', diagnostics.divergences],
    ['Log evidence', logEvidence, `± ${formatNumber(logEvidenceError)}`],
  ];
  return figures.flatMap(([label, value, note]) =>
    value === undefined ? [] : { label, value: formatNumber(value), note },
  );
}

function Quantity({ name, chains }: { name: string; chains: ResultTable[] }): VNode {
  // The files name `m[2,1]` as Stan's do: `m.2.1`.
  const values = chains.map((chain) => numbersIn(chain, name.replace(/[[,]/g, '.').replace(']', '')));
  const traces = values.map((chain, colour): Layer => {
    const points = thinned(
      chain.map((y, x) => ({ x, y })),
      TRACE_POINTS,
    );
    return { kind: 'thin-line', colour, opacity: 0.7, points };
  });
  const bars: Layer = { kind: 'bars', opacity: 0.8, points: histogram(values.flat().filter(Number.isFinite)) };
  return (
    <div class="pair">
      <Chart
        isShort
        description={`Histogram of ${name}`}
        layers={[bars]}
        x={{ title: name }}
        y={{ title: 'Draws', min: 0 }}
      />
      <Chart isShort description={`Trace of ${name}`} layers={traces} x={{ title: 'Draw' }} y={{ title: name }} />
    </div>
  );
}
