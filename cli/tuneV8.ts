import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { setFlagsFromString } from 'node:v8';

/** How much of a function's bytecode Node 20 runs between two looks at whether to optimize it. */
const INTERRUPT_BUDGET = { starting: 500_000, usual: 66 * 1024, serving: 5000 };
const START_MS = 2000;
const REQUESTS = 'http.server.request.start';

/** A flag that was given to `node` stays. */
function setFlag(name: string, value: number | boolean): void {
  if (process.execArgv.some((flag) => flag.replace(/^--(no-)?/, '').startsWith(name))) return;
  setFlagsFromString(typeof value === 'number' ? `--${name}=${value}` : `--${value ? '' : 'no-'}${name}`);
}

/** For the command only: the flags hold for the whole process, which a library does not own. */
export function tuneV8(): void {
  // V8 lets garbage grow to four times what is in use, which takes a long import past 512 MB.
  setFlag('heap-growing-percent', 25);
  // On busy cores a collection of young objects would wait for its helper threads, which also cost more than they save.
  setFlag('parallel-scavenge', false);

  // Later versions have a cheaper compiler for code that is only warm, and lack this flag.
  if (!process.versions.node.startsWith('20.')) return;
  // What is hot while modules and schemas load seldom runs again. What answers a request will, thousands of times.
  setFlag('interrupt-budget', INTERRUPT_BUDGET.starting);
  // Code with `map` or `filter` inlined is large, and is thrown away whenever a list of another kind comes by.
  setFlag('turbo-inline-array-builtins', false);
  const started = setTimeout(() => setFlag('interrupt-budget', INTERRUPT_BUDGET.usual), START_MS).unref();
  subscribe(REQUESTS, function onFirstRequest() {
    clearTimeout(started);
    setFlag('interrupt-budget', INTERRUPT_BUDGET.serving);
    // A channel must not lose its last subscriber while it is publishing.
    setImmediate(() => unsubscribe(REQUESTS, onFirstRequest));
  });
}
