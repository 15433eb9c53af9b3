/** Redis takes only whole milliseconds. A time that is not positive has already run out. */
export function wholeTtl(ttlMs: number): number {
  const whole = Math.ceil(ttlMs);
  if (!Number.isSafeInteger(whole)) throw new RangeError(`A time to live must be finite, not ${ttlMs}.`);
  return Math.max(whole, 0);
}

export function wholeStep(by: number): number {
  if (!Number.isSafeInteger(by)) throw new RangeError(`A counter moves by whole numbers, not ${by}.`);
  return by;
}
