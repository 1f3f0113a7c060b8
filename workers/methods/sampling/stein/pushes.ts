/** The repulsive kernels of "Hybrid Kernel Stein Variational Gradient Descent", whose h is half the bandwidth. */
import type { PositionRepulsion } from '../../../../shared/contracts/methods/particles.ts';
import { type Push, rbfPush } from './direction.ts';

/** @param widening the factor on the bandwidth of `wide-rbf` */
export function pushOf(repulsion: PositionRepulsion, widening: number): Push {
  const pushes: Record<PositionRepulsion, Push> = {
    'scaled-rbf': rbfPush,
    'wide-rbf': (distance, bandwidth) =>
      rbfPush(distance, widening * bandwidth, Math.exp(-distance / (widening * bandwidth))),
    // k = (1 + u / 2h)^(-1/2)
    'inverse-multiquadric': (distance, bandwidth) => (1 + distance / bandwidth) ** -1.5 / bandwidth,
    // k = 1 / (1 + u / 2h)
    'inverse-quadratic': (distance, bandwidth) => 2 / (bandwidth * (1 + distance / bandwidth) ** 2),
    // k = 1 / (1 / h² + log(1 + u))
    'inverse-log': (distance, bandwidth) => 2 / ((4 / bandwidth ** 2 + Math.log1p(distance)) ** 2 * (1 + distance)),
    // k = exp(-√u / h)
    laplace: (distance, bandwidth) =>
      (2 * Math.exp((-2 * Math.sqrt(distance)) / bandwidth)) / (bandwidth * Math.sqrt(distance)),
  };
  return pushes[repulsion];
}
