/** A yearly wave: its mean, and the amplitudes of the cosine and sine of the time of year. */
export type YearlyWave = readonly number[];

export function yearAngle(dayOfYear: number): number {
  return (2 * Math.PI * (dayOfYear - 0.5)) / 365.25;
}

export function waveAt([mean, cosine, sine]: YearlyWave, dayOfYear: number): number {
  const angle = yearAngle(dayOfYear);
  return mean + cosine * Math.cos(angle) + sine * Math.sin(angle);
}
