/** Modes so far apart that little mass lies between them. */
import { sum } from '../../../numeric/statistics.ts';
import { cover, type Mode } from './fit.ts';
import { scalesOf, squaredDistance } from './frame.ts';

/** Six standard deviations. */
const APART = 36;

/** A Gaussian for each group of modes that overlap. */
export function islandsOf(modes: Mode[]): Mode[] {
  const groups: Mode[][] = [];
  for (const mode of modes) {
    const isNear = (other: Mode): boolean =>
      Math.min(squaredDistance(mode, other.centre), squaredDistance(other, mode.centre)) < APART;
    const group = groups.find((members) => members.some(isNear));
    if (group) group.push(mode);
    else groups.push([mode]);
  }
  return groups.map((members) => ({ ...cover(members), share: sum(members.map(({ share }) => share)) }));
}

/** Whole numbers in proportion to the shares, which add up to `count`. */
export function allot(modes: Mode[], count: number): number[] {
  let [total, given] = [0, 0];
  return modes.map(({ share }) => {
    total += share;
    const part = Math.round(total * count) - given;
    given += part;
    return part;
  });
}

/** The least variance that a mode has along one coordinate, with the earlier ones held fixed. */
export function narrowestVariance(modes: Mode[]): number {
  return Math.min(...modes.map((mode) => Math.min(...scalesOf(mode)))) ** 2;
}
