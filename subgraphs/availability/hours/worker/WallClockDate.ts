type Parts = [
  year: number,
  month: number,
  day?: number,
  hours?: number,
  minutes?: number,
  seconds?: number,
  milliseconds?: number,
];

/**
 * A Date whose local time is UTC, whatever the host's zone. opening_hours reckons in the local time of the global Date,
 * so on a host with summer time some of its hours would be missing or doubled; and a thread cannot have a TZ of its own.
 */
export class WallClockDate extends Date {
  constructor(...values: [] | [value: number | string | Date] | Parts) {
    if (values.length === 0) super();
    else super(values.length === 1 ? values[0] : Date.UTC(...values));
  }

  override getTimezoneOffset(): number {
    return 0;
  }

  static {
    for (const name of Object.getOwnPropertyNames(Date.prototype).filter((name) => /^[gs]etUTC/.test(name))) {
      Object.defineProperty(this.prototype, name.replace('UTC', ''), { value: Reflect.get(Date.prototype, name) });
    }
  }
}
