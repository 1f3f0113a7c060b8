import { normalCdf, normalDensity, normalLogDensity } from '../../numeric/normal.ts';
import type { Random } from '../../numeric/random.ts';
import { SMALLEST_SCALE, type SymmetricComponent } from './component.ts';

export class Gaussian implements SymmetricComponent {
  mean = 0;
  scale = 1;
  variance = 1;
  beliefShare = 0;

  set(location: number, scale: number, _shape: number, locationStd: number): void {
    this.place(location, Math.max(SMALLEST_SCALE, Math.sqrt(scale * scale + locationStd * locationStd)));
    this.beliefShare = (locationStd * locationStd) / this.variance;
  }

  place(location: number, scale: number): void {
    this.mean = location;
    this.scale = scale;
    this.variance = scale * scale;
  }

  below(y: number): number {
    return normalCdf((y - this.mean) / this.scale);
  }

  above(y: number): number {
    return normalCdf((this.mean - y) / this.scale);
  }

  density(y: number): number {
    return normalDensity((y - this.mean) / this.scale) / this.scale;
  }

  logDensity(y: number): number {
    return normalLogDensity((y - this.mean) / this.scale) - Math.log(this.scale);
  }

  draw(random: Random): number {
    return this.mean + this.scale * random.normal();
  }

  firstMomentAboveZero(mass: number): number {
    return this.mean * mass + this.variance * this.density(0);
  }

  secondMomentAboveZero(mass: number, firstMoment: number): number {
    return this.mean * firstMoment + this.variance * mass;
  }
}
