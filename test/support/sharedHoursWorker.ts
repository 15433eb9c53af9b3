import { HoursWorker } from '../../subgraphs/availability/hours/WeekCache.ts';

/** Its thread takes longer to start than a whole shop, so it outlives the suite. It keeps no process alive. */
const worker = (globalThis.hoursWorkerOfTests ??= new HoursWorker());

export const sharedHoursWorker = { calculate: (...args) => worker.calculate(...args), close: async () => {} };
