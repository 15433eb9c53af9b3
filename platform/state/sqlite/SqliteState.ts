import { Unavailable } from '../../errors.ts';
import type { Logger } from '../../logger.ts';
import { Database, openDatabase } from '../../sqlite.ts';
import type { Clock } from '../../time.ts';
import { Listeners } from '../listeners.ts';
import type { Space, State } from '../State.ts';
import { Tables } from './Tables.ts';

const migrations = [
  `
  -- A dropped key has no name and has expired. The sweep removes it, with its rows in the other tables.
  CREATE TABLE keys (
    id INTEGER PRIMARY KEY,
    space TEXT NOT NULL,
    name TEXT,
    kind TEXT NOT NULL,
    expires_at INTEGER,
    value TEXT NOT NULL, -- a bitmap's is its version
    change_log TEXT NOT NULL DEFAULT '',
    UNIQUE (space, name)
  ) STRICT;
  CREATE INDEX keys_by_expiry ON keys (expires_at) WHERE expires_at IS NOT NULL;

  CREATE TABLE fields (key_id INTEGER, name TEXT, value TEXT NOT NULL, PRIMARY KEY (key_id, name)) STRICT, WITHOUT ROWID;
  CREATE TABLE items (key_id INTEGER, at INTEGER, value TEXT NOT NULL, PRIMARY KEY (key_id, at)) STRICT, WITHOUT ROWID;
  CREATE TABLE chunks (key_id INTEGER, at INTEGER, bytes BLOB NOT NULL, PRIMARY KEY (key_id, at)) STRICT;
  `,
  `
  CREATE TABLE members (key_id INTEGER, name TEXT, PRIMARY KEY (key_id, name)) STRICT, WITHOUT ROWID;
  CREATE TABLE totals (key_id INTEGER, name TEXT, total INTEGER NOT NULL, PRIMARY KEY (key_id, name)) STRICT, WITHOUT ROWID;
  CREATE INDEX totals_by_size ON totals (key_id, total);
  `,
];

const CACHE_MEGABYTES = 8;
/** A checkpoint holds the thread until the disk has synced, and takes hardly longer for a long log than for a short one. */
const LOG_PAGES = 4000;

/** The state in a SQLite file or in `:memory:`, which one process writes. */
export class SqliteState implements State {
  private readonly database;
  private readonly tables;
  private readonly listeners;
  private readonly spaces = new Map<string, Space>();
  private readonly isShared;

  /** With `readonly`, another process has opened the file, and writes it. */
  constructor(path: string, clock: Clock, logger?: Logger, { readonly = false } = {}) {
    this.database = readonly
      ? new Database(path, { readonly })
      : openDatabase(path, migrations).configure(CACHE_MEGABYTES, LOG_PAGES);
    this.isShared = readonly;
    // Otherwise an erased contact stays readable in the file's free pages.
    this.database.exec('PRAGMA secure_delete = ON');
    this.tables = new Tables(this.database, clock);
    this.listeners = new Listeners(logger);
  }

  space(name: string): Space {
    const space = this.spaces.get(name) ?? this.openSpace(name);
    this.spaces.set(name, space);
    return space;
  }

  publish(topic: string, message: string): Promise<void> {
    return this.run(() => queueMicrotask(() => this.listeners.deliver(topic, message)));
  }

  subscribe(topic: string, listener: (message: string) => void): Promise<void> {
    return this.run(() => void this.listeners.add(topic, listener));
  }

  ping(): Promise<void> {
    return this.run(() => this.database.persisted());
  }

  close(): Promise<void> {
    this.database.close();
    return Promise.resolve();
  }

  private openSpace(name: string): Space {
    const { tables, database } = this;
    const increment = database.transaction(tables.increment.bind(tables));
    const commit = database.transaction(tables.commit.bind(tables));
    return {
      get: (key) => this.run(() => tables.get(name, key)),
      fields: (key, names) => this.read(() => tables.fields(name, key, names)),
      scanFields: (key, cursor) => this.read(() => tables.scanFields(name, key, cursor)),
      range: (key, start, count) => this.read(() => tables.range(name, key, start, count)),
      members: (key, range, limit, descending) => this.read(() => tables.members(name, key, range, limit, descending)),
      countMembers: (key, range) => this.read(() => tables.countMembers(name, key, range)),
      totals: (key, names) => this.read(() => tables.totals(name, key, names)),
      largestTotals: (key, limit) => this.read(() => tables.largestTotals(name, key, limit)),
      bitmap: (key, since) => this.read(() => tables.bitmap(name, key, since)),
      increment: (key, by, ttlMs) => this.run(() => increment(name, key, by, ttlMs)),
      commit: (writes, conditions = [], durability = 'durable') =>
        this.run(() => {
          const applied = commit(name, writes, conditions);
          if (applied && durability !== 'volatile') database.persistSoon();
          // A refusal waits too, since its caller goes on to rely on the write that caused it.
          return durability === 'durable' ? database.persisted().then(() => applied) : applied;
        }),
      sync: () => database.persisted(),
    };
  }

  /** A read takes several statements, between which another process must not be seen to commit. */
  private read<T>(operation: () => T): Promise<T> {
    return this.run(this.isShared ? () => this.database.reading(operation) : operation);
  }

  private run<T>(operation: () => T | Promise<T>): Promise<T> {
    return new Promise((resolve) => {
      if (!this.database.open) throw new Unavailable('The state store', new Error('It has been closed.'));
      resolve(operation());
    });
  }
}
