/** The filter's state as plain JSON, in which every float64 survives exactly. */
import type { FilterState, Hypothesis, Segment } from './state.ts';

/** Segmentations share their beginnings, so each segment is stored once, and named by its place. -1 is none. */
export interface StoredState extends Omit<FilterState, 'hypotheses' | 'best'> {
  segments: (Omit<Segment, 'previous'> & { previous: number })[];
  hypotheses: (Omit<Hypothesis, 'previous'> & { previous: number })[];
  best: number;
}

export function store(state: FilterState): StoredState {
  const segments: StoredState['segments'] = [];
  const places = new Map<Segment | null, number>([[null, -1]]);
  const placeOf = (last: Segment | null): number => {
    const unplaced: Segment[] = [];
    for (let own = last; own && !places.has(own); own = own.previous) unplaced.push(own);
    for (const own of unplaced.reverse())
      places.set(own, segments.push({ ...own, previous: places.get(own.previous) as number }) - 1);
    return places.get(last) as number;
  };
  const hypotheses = state.hypotheses.map((own) => ({ ...own, previous: placeOf(own.previous) }));
  return { ...state, hypotheses, best: placeOf(state.best), segments };
}

export function restore({ segments: stored, ...state }: StoredState): FilterState {
  const segments: Segment[] = [];
  for (const own of stored) segments.push({ ...own, previous: segments[own.previous] ?? null });
  const hypotheses = state.hypotheses.map((own) => ({ ...own, previous: segments[own.previous] ?? null }));
  return { ...state, hypotheses, best: segments[state.best] ?? null };
}

/** The most probable segmentation, in order. */
export function segmentsOf({ best }: FilterState): Segment[] {
  const segments: Segment[] = [];
  for (let own = best; own; own = own.previous) segments.push(own);
  return segments.reverse();
}
