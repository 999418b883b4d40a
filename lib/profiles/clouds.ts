import {refineSmoothly} from "../series/resample.js";
import {average, clamp} from "../series/vectors.js";
import {persistentNoise, type Random} from "./random.js";

/** Assumed: a cloud or a gap lasts a few minutes, and broken cloud swings the output by up to this share. */
const MINUTE_PERSISTENCE = 0.85;
const WIDEST_SWING = 0.45;

/**
 * Hourly PV output as minutes, with passing clouds. Skies that are clear or overcast stay calm, and broken ones
 * flicker most. `clearness` is each hour's clear-sky index. Every hour keeps its energy.
 */
export function withPassingClouds(hourly: Float64Array, clearness: Float64Array, random: Random): Float64Array {
  const minutes = refineSmoothly(hourly, 60);
  const noise = persistentNoise(random, MINUTE_PERSISTENCE);
  hourly.forEach((mean, hour) => {
    if (mean <= 0) return;
    const index = clamp(clearness[hour] || 0, 0, 1);
    const swing = WIDEST_SWING * Math.max(0.05, 4 * index * (1 - index)) ** 2;
    const block = minutes.subarray(60 * hour, 60 * hour + 60);
    // The sun is mostly either out or hidden, which squashing the noise mimics.
    for (let minute = 0; minute < 60; minute++) block[minute] *= 1 + swing * Math.tanh(2 * noise());
    const factor = mean / average(block);
    for (let minute = 0; minute < 60; minute++) block[minute] *= factor;
  });
  return minutes;
}
