import { DatabaseSync, type StatementSyncInstance } from '@photostructure/sqlite';
import { mkdirSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { GroupSync, hasRoom } from './disk.ts';
import { DiskFull, hasCode, NewerFormat, SetupError } from './errors.ts';

/**
 * Opens a database and brings it up to date. Its format version is the number of migrations that have run, so a released
 * migration is never edited: a new one is appended.
 */
export function openDatabase(path: string, migrations: readonly string[], cacheMegabytes = 16): Database {
  const isFile = path !== ':memory:';
  if (isFile) mkdirSync(dirname(path), { recursive: true });
  const database = new Database(path);
  try {
    // The log's index is then kept in memory, and not in a file that there is no room for.
    if (isFile && !hasRoom(dirname(path))) database.exec('PRAGMA locking_mode = EXCLUSIVE');
    const version = database.prepare<[], number>('PRAGMA user_version').pluck().get() ?? 0;
    if (version > migrations.length) throw new NewerFormat(path, version, migrations.length);
    database.exec('PRAGMA journal_mode = WAL').configure(cacheMegabytes);
    const migrate = database.transaction(() => {
      for (const migration of migrations.slice(version)) database.exec(migration);
      database.exec(`PRAGMA user_version = ${migrations.length}`);
    });
    if (version < migrations.length) migrate();
    if (isFile) database.watchLog();
    return database;
  } catch (cause) {
    database.close();
    if (!hasCode(cause, 'SQLITE_NOTADB') && !hasCode(cause, 'SQLITE_CORRUPT')) throw cause;
    throw new SetupError(`${path} is damaged, or is no database. Restore a backup into an empty data folder.`, {
      cause,
    });
  }
}

type SqlFunction = (...args: never[]) => number | null;

/**
 * A connection, with typed statements and nested transactions. A write that finds no room throws `DiskFull`. Any other
 * error's `code` is SQLite's, such as SQLITE_BUSY.
 */
export class Database {
  private readonly connection;
  private readonly functions: { body?: SqlFunction }[] = [];
  private log?: GroupSync;
  private read?: Record<'begin' | 'end', Statement<[], unknown>>;

  /** `name` is a path, and '' makes a temporary file that SQLite unlinks at once. `timeout` is how long to wait for a lock, in ms. */
  constructor(
    readonly name: string,
    { readonly = false, timeout = 5000 } = {},
  ) {
    const options = { returnArrays: true, allowUnknownNamedParameters: true, allowExtension: true };
    this.connection = translateErrors(name, () => new DatabaseSync(name, { ...options, readOnly: readonly, timeout }));
    this.connection.enableLoadExtension(false);
  }

  get memory(): boolean {
    return this.name === ':memory:';
  }

  /** Whether no other connection can open it. */
  get isExclusive(): boolean {
    return this.memory || this.prepare('PRAGMA locking_mode').pluck().get() === 'exclusive';
  }

  get open(): boolean {
    return this.connection.isOpen;
  }

  get inTransaction(): boolean {
    return this.open && this.connection.isTransaction;
  }

  /** For each connection to a file in WAL mode. `logPages` is how long its writes let the log get before a checkpoint. */
  configure(cacheMegabytes: number, logPages = 1000): this {
    // With NORMAL, SQLite syncs only around checkpoints. `persist` syncs the log, for many commits at once.
    return this.exec(`
      PRAGMA synchronous = NORMAL;
      PRAGMA checkpoint_fullfsync = ON;
      PRAGMA wal_autocheckpoint = ${logPages};
      PRAGMA journal_size_limit = ${(logPages + 3000) * 4096};
      PRAGMA cache_size = ${-1024 * cacheMegabytes}`);
  }

  exec(sql: string): this {
    translateErrors(this.name, () => this.connection.exec(sql));
    return this;
  }

  /**
   * `Bound` is a tuple of positional parameters, or an object of named ones. Write `LIMIT +?`: with a bare parameter as
   * its limit, SQLite prepares a statement anew at each call.
   */
  prepare<Bound extends object = unknown[], Row = unknown>(sql: string): Statement<Bound, Row> {
    return new Statement(
      this,
      translateErrors(this.name, () => this.connection.prepare(sql)),
    );
  }

  /** Wraps `work` so that each call is a transaction, or a savepoint inside another. It takes the write lock at once. */
  transaction<Args extends unknown[], Result>(work: (...args: Args) => Result) {
    return (...args: Args): Result => {
      const nested = this.inTransaction;
      this.exec(nested ? 'SAVEPOINT nested' : 'BEGIN IMMEDIATE');
      try {
        const result = work(...args);
        this.exec(nested ? 'RELEASE nested' : 'COMMIT');
        return result;
      } catch (error) {
        // After some errors, such as a full disk, SQLite has already rolled back.
        if (this.inTransaction) this.exec(nested ? 'ROLLBACK TO nested; RELEASE nested' : 'ROLLBACK');
        throw error;
      }
    };
  }

  /** Runs reads on one state of the file, and takes its locks once for all of them. */
  reading<Result>(work: () => Result): Result {
    this.read ??= { begin: this.prepare('SAVEPOINT reading'), end: this.prepare('RELEASE reading') };
    this.read.begin.run();
    try {
      return work();
    } finally {
      if (this.inTransaction) this.read.end.run();
    }
  }

  /** For `openDatabase`, once the write-ahead log exists. */
  watchLog(): void {
    this.log = new GroupSync(`${realpathSync(this.name)}-wal`);
  }

  /** A commit survives the process being killed. This makes all commits so far survive a power cut, too. */
  persist(): Promise<void> {
    this.persistSoon();
    return this.persisted();
  }

  /** The first half of `persist`, for a writer that has a lock to release before it waits. */
  persistSoon(): void {
    this.log?.request();
  }

  /** The second half. It costs nothing while no sync is under way, and throws for good once one has failed. */
  persisted(): Promise<void> {
    return this.log?.done() ?? Promise.resolve();
  }

  function(name: string, options: { directOnly: boolean }, body: SqlFunction): void {
    // The driver never lets go of a function, so `close` must, or all that the body can reach stays in memory.
    const held: { body?: SqlFunction } = { body };
    this.functions.push(held);
    this.connection.function(name, { ...options, varargs: true }, (...args: never[]) => held.body?.(...args) ?? null);
  }

  loadExtension(path: string): this {
    this.connection.enableLoadExtension(true);
    this.connection.loadExtension(path);
    this.connection.enableLoadExtension(false);
    return this;
  }

  /**
   * The driver keeps a connection until its statements are garbage-collected. So this does now what cannot wait: it gives
   * up the locks, moves the write-ahead log into the main file and frees the page cache.
   */
  close(): void {
    for (const held of this.functions) held.body = undefined;
    if (!this.open) return;
    try {
      if (this.inTransaction) this.exec('ROLLBACK');
      this.exec('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE); PRAGMA shrink_memory');
    } catch {
      // The file is read-only, damaged or on a full disk. The log stays, and the next connection reads it.
    }
    this.connection.close();
    this.log?.close();
    this.log = undefined;
  }
}

type Arguments<Bound> = Bound extends unknown[] ? Bound : [Bound];

/** A row is an object by column name, unless `pluck` or `raw` says otherwise. */
export class Statement<Bound, Row> {
  private shape?: (values: unknown[]) => unknown;

  constructor(
    /** The driver's statement points at its connection without keeping it from being collected. */
    readonly database: Database,
    private readonly statement: StatementSyncInstance,
  ) {}

  /** Each row is its first column. */
  pluck(): this {
    this.shape = (values) => fromSql(values[0]);
    return this;
  }

  /** Each row is an array. */
  raw(): this {
    this.shape = (values) => Array.from(values, fromSql);
    return this;
  }

  /** Integers are read as bigint. */
  safeIntegers(): this {
    this.statement.setReadBigInts(true);
    return this;
  }

  run(...args: Arguments<Bound>): { changes: number; lastInsertRowid: number | bigint } {
    return translateErrors(this.database.name, () => this.statement.run(...args.map(toSql)));
  }

  get(...args: Arguments<Bound>): Row | undefined {
    const values = translateErrors<unknown>(this.database.name, () => this.statement.get(...args.map(toSql)));
    return values === undefined ? undefined : this.toRow(values);
  }

  all(...args: Arguments<Bound>): Row[] {
    const rows = translateErrors<unknown[]>(this.database.name, () => this.statement.all(...args.map(toSql)));
    return Array.from(rows, (values) => this.toRow(values));
  }

  *iterate(...args: Arguments<Bound>): Generator<Row> {
    for (const values of this.statement.iterate(...args.map(toSql))) yield this.toRow(values);
  }

  private toRow(values: unknown): Row {
    this.shape ??= byName(this.statement.columns().map(({ name }) => name));
    // eslint-disable-next-line @typescript-eslint/consistent-type-assertions -- Only the SQL says what a row holds.
    return this.shape(values as unknown[]) as Row;
  }
}

const byName = (names: string[]) => (values: unknown[]) => {
  const row: Record<string, unknown> = {};
  names.forEach((name, i) => (row[name] = fromSql(values[i])));
  return row;
};

// The driver cuts text at U+0000, so that character is stored as an escape that sorts in the same place.
const ESCAPE = '\x01';

function toSql(value: unknown): unknown {
  if (typeof value === 'string') {
    if (!value.includes('\0') && !value.includes(ESCAPE)) return value;
    return value.replaceAll(ESCAPE, '\x01\x02').replaceAll('\0', '\x01\x01');
  }
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([name, named]) => [name, toSql(named)]));
}

function fromSql(value: unknown): unknown {
  if (typeof value !== 'string' || !value.includes(ESCAPE)) return value;
  return value.replaceAll('\x01\x01', '\0').replaceAll('\x01\x02', ESCAPE);
}

function translateErrors<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    if (typeof error !== 'object' || !error || !('sqliteCodeName' in error)) throw error;
    const code = error.sqliteCodeName;
    // SQLite reports a quota, and a file that it cannot create or map, as a plain I/O error.
    const mayBeFull = (code === 'SQLITE_IOERR' || code === 'SQLITE_CANTOPEN') && path !== '';
    if (code === 'SQLITE_FULL' || (mayBeFull && !hasRoom(dirname(path)))) throw new DiskFull(error);
    Object.assign(error, { code });
    throw error;
  }
}
