/** Any other error is a fault of the product. */
const EXPECTED = [
  'SERVICE_UNAVAILABLE',
  'AVAILABILITY_UNKNOWN_ERROR',
  'CURSOR_EXPIRED_ERROR',
  'LOCK_TIMEOUT',
  'WRITE_INTERRUPTED',
];

/** Sends each request to the next running instance, and keeps a record of all that goes wrong. */
export class Balancer {
  /** What must never happen, in words. */
  violations = [];
  /** The codes of the errors that have come. */
  codes = new Set();
  expected = new Set(EXPECTED);
  turns = { reply: 0, adminReply: 0 };

  constructor(fleet) {
    this.fleet = fleet;
  }

  /** Gives `{result}` of the one root field, or `{failure}` with its code. `api` is `reply` or `adminReply`. */
  async ask(api, query, variables) {
    const running = this.fleet.instances.filter((one) => !one.child.killed);
    const instance = running[this.turns[api]++ % running.length];
    let reply;
    try {
      reply = await instance[api](query, variables);
    } catch (error) {
      if (!instance.child.killed) this.violations.push(`No answer: ${error.message} ${error.cause ?? ''}`);
      return { failure: { errorCode: 'CONNECTION_LOST' } };
    }
    const [result] = Object.values(reply.data ?? {}).flat();
    const [error] = reply.errors ?? [];
    const failure = error ? { errorCode: error.extensions?.code, message: error.message } : result.errorCode && result;
    if (!failure) return { result };
    this.codes.add(failure.errorCode);
    if (!this.expected.has(failure.errorCode) || /127\.0\.0\.1|ECONN/.test(JSON.stringify(reply)))
      this.violations.push(`An unfit error: ${JSON.stringify(failure)}`);
    return { failure };
  }
}
