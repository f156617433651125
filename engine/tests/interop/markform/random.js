// Seeded choices, so that a failure can be had again.
import { createHash } from 'node:crypto';

const seed = process.env.SEED ?? '1';
let drawn = 0;

/** How many times the usual number of cases to try. */
export const effort = Number(process.env.EFFORT ?? 1);

/**
 * @param {number} limit
 * @returns {number}
 */
export function below(limit) {
  return createHash('md5').update(`${seed} ${drawn++}`).digest().readUInt32LE() % limit;
}

/**
 * @param {number} percent
 * @returns {boolean}
 */
export function chance(percent) {
  return below(100) < percent;
}

/**
 * @template T
 * @param {T[]} choices
 * @returns {T}
 */
export function pick(choices) {
  return choices[below(choices.length)];
}

/**
 * @template T
 * @param {number} least
 * @param {number} most
 * @param {() => T} draw
 * @returns {T[]}
 */
export function several(least, most, draw) {
  return Array.from({ length: least + below(most - least + 1) }, draw);
}
