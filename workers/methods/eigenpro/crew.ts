/** The lanes of a system, dealt out to stations. */
import type { Device } from '../../engine/device.ts';
import { write } from './ledger.ts';
import { openRemoteStation } from './remote-station.ts';
import { type Order, openStation, type Station } from './station.ts';
import type { System } from './system.ts';

export type Stretch = Omit<Order, 'lanes'>;

/** More than any stretch has. */
const NO_TICKETS_LEFT = 2 ** 30;

/** A station for each of the job's devices, or for each lane if those are fewer. Several cores are several threads. */
export async function openStations(system: System, device: Device, devices: readonly Device[]): Promise<Station[]> {
  const used = devices.slice(0, system.lanes);
  if (used.length === 1) return [await openStation(system, device)];
  if (device.name === 'cpu') return used.map(() => openRemoteStation(system));
  return Promise.all(used.map((own) => openStation(system, own)));
}

/** Changes the ledgers, and gives the squared residuals of each batch. No station is at work when it returns or throws. */
export function advance(system: System, stations: Station[], stretch: Stretch): Promise<Float64Array[]> {
  return (system.mode === 'sync' || stations.length === 1 ? inRounds : inRace)(system, stations, stretch);
}

/** All lanes read, and then all write, in their order. So the result does not depend on the stations. */
async function inRounds(system: System, stations: Station[], stretch: Stretch): Promise<Float64Array[]> {
  const { ledgers } = system;
  const squares: Float64Array[] = [];
  for (let round = 0; round < stretch.rounds; round++) {
    const firstRound = stretch.firstRound + round;
    const proposals = await onEach(system, stations, (station, lanes) =>
      station.propose({ ...stretch, firstRound, lanes }),
    );
    for (const proposal of proposals.sort((first, second) => first.lane - second.lane)) {
      write(ledgers[proposal.lane % ledgers.length], proposal);
      squares.push(proposal.squares);
    }
  }
  return squares;
}

/** A station that falls behind takes fewer batches, and the others go on. */
function inRace(system: System, stations: Station[], stretch: Stretch): Promise<Float64Array[]> {
  Atomics.store(system.tickets, 0, 0);
  return onEach(system, stations, (station, lanes) =>
    station.race({ ...stretch, lanes }).catch((error) => {
      Atomics.store(system.tickets, 0, NO_TICKETS_LEFT);
      throw error;
    }),
  );
}

/** It waits for all even if one fails, as a thread must not be ended in the middle of a native call. */
async function onEach<Result>(
  system: System,
  stations: Station[],
  work: (station: Station, lanes: number[]) => Promise<Result[]>,
): Promise<Result[]> {
  const lanesOf = (index: number): number[] =>
    [...new Array(system.lanes).keys()].filter((lane) => lane % stations.length === index);
  const outcomes = await Promise.allSettled(stations.map((station, index) => work(station, lanesOf(index))));
  return outcomes.flatMap((outcome) => {
    if (outcome.status === 'rejected') throw outcome.reason;
    return outcome.value;
  });
}
