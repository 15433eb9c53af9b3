import type { RedisValue } from 'ioredis';
import { editsByChunk, newBitmapVersion, trimChunk } from '../chunks.ts';
import type { Condition, Write } from '../State.ts';
import { wholeTtl } from '../wholeNumbers.ts';
import type { ScriptArguments } from './scripts.ts';

type Step = [name: string, args: readonly RedisValue[]];

/** A commit as the arguments of the `stateCommit` script. */
export function encodeCommit(
  keyPrefix: string,
  writes: readonly Write[],
  conditions: readonly Condition[],
): ScriptArguments {
  const places = new Map<string, number>();
  const steps: RedisValue[] = [];
  const add = (key: string, [name, args]: Step) => {
    const place = places.get(key) ?? places.size + 1;
    places.set(key, place);
    steps.push(name, place, args.length);
    for (const arg of args) steps.push(arg);
  };
  for (const condition of conditions) add(condition.key, conditionStep(condition));
  for (const write of writes) for (const step of writeSteps(write)) add(write.key, step);
  return [places.size, ...[...places.keys()].map((key) => keyPrefix + key), ...steps];
}

function conditionStep(condition: Condition): Step {
  const expected = (value: string | null) => (value === null ? [] : [value]);
  if ('field' in condition) return ['ifField', [condition.field, ...expected(condition.value)]];
  if ('value' in condition) return ['ifValue', expected(condition.value)];
  return ['ifField', ['version', ...expected(condition.bitmapVersion)]];
}

function writeSteps(write: Write): Step[] {
  switch (write.op) {
    case 'set': {
      const set: Step = ['set', [write.value]];
      return write.ttlMs === undefined ? [set] : [set, ['expire', [wholeTtl(write.ttlMs)]]];
    }
    case 'setFields': {
      const kept: string[] = [];
      const removed: string[] = [];
      for (const [name, value] of new Map(write.fields)) {
        if (value === null) removed.push(name);
        else kept.push(name, value);
      }
      // In this order the hash is never empty in between, which would cost it its expiry.
      return [
        ['setFields', kept],
        ['removeFields', removed],
      ];
    }
    case 'append':
      return write.items.length > 0 ? [['append', write.items]] : [];
    case 'setBits': {
      const chunks = [...editsByChunk(write.on, write.off)].flatMap(([index, edits]) => [
        index,
        Buffer.from(edits.flatMap(({ at, on, off }) => [at >> 8, at & 0xff, on, off])),
      ]);
      return [['setBits', [newBitmapVersion(), ...chunks]]];
    }
    case 'putBitmap': {
      const chunks = write.chunks.flatMap((chunk, index) => (chunk ? [index, trimChunk(chunk)] : []));
      return [['putBitmap', [newBitmapVersion(), ...chunks]]];
    }
    case 'expire':
      return [['expire', [wholeTtl(write.ttlMs)]]];
    case 'delete':
      return [['delete', []]];
  }
}
