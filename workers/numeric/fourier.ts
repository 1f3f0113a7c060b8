/** The discrete Fourier transform, in place (Cooley and Tukey). The length must be a power of two. */
export function fourierTransform(real: Float64Array, imaginary: Float64Array): void {
  const size = real.length;
  reverseBitOrder(real);
  reverseBitOrder(imaginary);
  for (let half = 1; half < size; half *= 2) {
    const [turnCos, turnSin] = [Math.cos(Math.PI / half), -Math.sin(Math.PI / half)];
    for (let offset = 0, cos = 1, sin = 0; offset < half; offset++) {
      for (let even = offset, odd = offset + half; odd < size; even += 2 * half, odd += 2 * half) {
        const turnedReal = cos * real[odd] - sin * imaginary[odd];
        const turnedImaginary = cos * imaginary[odd] + sin * real[odd];
        real[odd] = real[even] - turnedReal;
        imaginary[odd] = imaginary[even] - turnedImaginary;
        real[even] += turnedReal;
        imaginary[even] += turnedImaginary;
      }
      const nextCos = cos * turnCos - sin * turnSin;
      sin = cos * turnSin + sin * turnCos;
      cos = nextCos;
    }
  }
}

function reverseBitOrder(values: Float64Array): void {
  const shift = Math.clz32(values.length) + 1;
  for (let index = 1, mirror = 0; index < values.length; index++) {
    // Adding 1 flips the trailing ones and the zero above them. The mirror flips as many bits from the top.
    mirror ^= (-1 << Math.clz32(index ^ (index - 1))) >>> shift;
    if (index >= mirror) continue;
    const value = values[index];
    values[index] = values[mirror];
    values[mirror] = value;
  }
}
