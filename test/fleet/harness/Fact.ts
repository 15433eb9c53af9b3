/**
 * One value of the shop, such as a price, as its writer can know it. A write takes effect at some time while it is
 * under way. One that is not acknowledged may have, or not.
 */
export class Fact {
  writes;

  constructor(value) {
    this.writes = [{ value, sent: -Infinity, ended: -Infinity, acknowledged: true }];
  }

  /** Gives the function that ends the write, and says whether it was acknowledged. */
  begin(value) {
    const write = { value, sent: performance.now(), ended: Infinity, acknowledged: false };
    this.writes.push(write);
    return (acknowledged) => Object.assign(write, { acknowledged, ended: performance.now() });
  }

  /** Every value that it may have had at some time between the two. */
  possible(from = performance.now(), to = from) {
    const last = this.writes.findLast(({ acknowledged, ended }) => acknowledged && ended < from);
    const standing = this.writes.filter((write) => write === last || (write.ended > last.sent && write.sent <= to));
    return [...new Set(standing.map(({ value }) => value))];
  }
}
