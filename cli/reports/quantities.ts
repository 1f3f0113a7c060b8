import type { QuantitySummary, SampleResult } from '../../shared/client/index.ts';
import { counted, figure, table, warningsSection } from '../terminal/text.ts';

const MOST_QUANTITIES = 100;

export function describeQuantities(quantities: Record<string, QuantitySummary>): string[] {
  const all = Object.entries(quantities);
  const rows = all
    .slice(0, MOST_QUANTITIES)
    .map(([name, { mean, sd, q05, q50, q95, ess, rhat }]) => [
      name,
      mean,
      sd,
      q05,
      q50,
      q95,
      ess?.toFixed(0),
      rhat?.toFixed(3),
    ]);
  const rest = all.length > rows.length ? [`and ${all.length - rows.length} more, which --json gives`] : [];
  return [...table(['', 'Mean', 'SD', '5%', '50%', '95%', 'ESS', 'R-hat'], rows), ...rest];
}

export function describeSample({
  parameters,
  diagnostics,
  logEvidence,
  logEvidenceError,
  warnings,
}: SampleResult): string[] {
  const { draws, chains, divergences, maxRhat, minEss } = diagnostics;
  const error = logEvidenceError === undefined ? '' : ` ± ${figure(logEvidenceError, 2)}`;
  const facts = [
    counted(draws, 'draw') + (chains ? ` from ${counted(chains, 'chain')}` : ''),
    divergences !== undefined && counted(divergences, 'divergence'),
    maxRhat !== undefined && `largest R-hat ${maxRhat.toFixed(3)}`,
    minEss !== undefined && `least ESS ${minEss.toFixed(0)}`,
    logEvidence !== undefined && `log evidence ${logEvidence.toFixed(2)}${error}`,
  ];
  return [...describeQuantities(parameters), '', `${facts.filter(Boolean).join(', ')}.`, ...warningsSection(warnings)];
}
