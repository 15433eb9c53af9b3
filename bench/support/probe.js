// Loaded into a server with --import. It answers on a socket with the CPU time that the process has used, and the
// longest that its event loop was held since it was last asked.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { isMainThread } from 'node:worker_threads';

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Linux only. Unlike the clock, it leaves out the time in which another process had the core. */
const mainThreadMs = () => parseInt(readFileSync('/proc/thread-self/schedstat', 'utf8')) / 1e6;

if (isMainThread) {
  let [holdMs, last] = [0, mainThreadMs()];
  const tick = () => {
    const now = mainThreadMs();
    holdMs = Math.max(holdMs, now - last);
    last = now;
  };
  setInterval(tick, 5).unref();
  createServer((socket) => {
    tick();
    socket.end(JSON.stringify({ cpuMs: cpuMs(), holdMs }));
    holdMs = 0;
  })
    .listen(process.env.PROBE_SOCKET)
    .unref();
}
