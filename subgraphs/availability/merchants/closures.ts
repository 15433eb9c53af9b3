import { SLOT } from '../../../platform/time.ts';

/** In milliseconds, with `to` exclusive. A merchant's closures are in order, and none touches another. */
export type Closure = readonly [from: number, to: number];

/** Cuts a time out of the closures, which may split one in two. */
export function lift(closures: readonly Closure[], [from, to]: Closure): Closure[] {
  return closures.flatMap(([start, end]) => {
    const before: Closure = [start, Math.min(end, from)];
    const after: Closure = [Math.max(start, to), end];
    return [before, after].filter(([first, last]) => first < last);
  });
}

/** Adds a closure, joined with those that it touches. */
export function impose(closures: readonly Closure[], [from, to]: Closure): Closure[] {
  const touched = closures.filter(([start, end]) => end >= from && start <= to);
  const joined: Closure = [Math.min(from, touched[0]?.[0] ?? from), Math.max(to, touched.at(-1)?.[1] ?? to)];
  return [...closures.filter(([, end]) => end < from), joined, ...closures.filter(([start]) => start > to)];
}

export const endingAfter = (closures: readonly Closure[], moment: number): Closure[] =>
  closures.filter(([, to]) => to > moment);

export const touchesSlot = (closures: readonly Closure[], slot: number): boolean =>
  closures.some(([from, to]) => from < (slot + 1) * SLOT && to > slot * SLOT);
