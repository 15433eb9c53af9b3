import { pino } from 'pino';

/** A logger that prints nothing, and keeps each line at info or above as an object. */
export function recordingLogger() {
  const lines: { level: string; msg: string; [key: string]: unknown }[] = [];
  const logger = pino(
    { base: null, timestamp: false, formatters: { level: (level) => ({ level }) } },
    { write: (line) => lines.push(JSON.parse(line)) },
  );
  return { logger, lines };
}
