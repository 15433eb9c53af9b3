import { afterEach } from '@jest/globals';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { packagePath } from '../../platform/packageInfo.ts';
import { Client } from './Client.ts';
import { scratchFolder } from './scratch.js';
import { until } from './until.ts';
import { V8_FLAGS } from './v8Flags.js';

const OWN_VARIABLES = [
  'REDIS_URL',
  'ELASTICSEARCH_URL',
  'STOREWEAVE_ADMIN_KEY',
  'STOREWEAVE_SECRET',
  'NODE_OPTIONS',
  'NODE_ENV',
];

/** The built command as a process of its own. Once it is `ready`, it is a client of that process too. */
export class Storeweave extends Client {
  stdout = '';
  stderr = '';
  url;
  exited;
  child;

  /** It gets none of the variables that Storeweave reads from whoever runs the tests. */
  constructor(args, { cwd, env = {}, main = packagePath('dist', 'cli', 'main.js') }) {
    super();
    const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_VARIABLES.includes(name)));
    this.child = spawn(process.execPath, [...V8_FLAGS, main, ...args], {
      cwd,
      env: { ...inherited, ...env },
    });
    this.child.stdout.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.child.stderr.setEncoding('utf8').on('data', (text) => (this.stderr = (this.stderr + text).slice(-200_000)));
    this.exited = once(this.child, 'close').then(([code]) => ({ code, stdout: this.stdout, stderr: this.stderr }));
    this.cwd = cwd;
    this.adminKey = env.STOREWEAVE_ADMIN_KEY;
  }

  get isRunning() {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  /** Waits for a listener's greeting, and takes its address from it. */
  async ready() {
    await until(() => !this.isRunning || /(Admin key .*|ready at .*|health is at .*)\n/.test(this.stdout), 120_000);
    if (!this.isRunning) throw new Error(`storeweave ended:\n${this.stderr}`);
    this.url = /http:\/\/[^/\s]+/.exec(this.stdout)[0];
    this.adminKey ??= this.madeKey();
    return this;
  }

  /** The greeting names the folder that holds it. */
  madeKey() {
    const [hint, folder = '.storeweave'] = /storeweave admin-key(?: --data "?([^"\n]+))?/.exec(this.stdout) ?? [];
    return hint && readFileSync(resolve(this.cwd ?? '', folder, 'admin-key'), 'utf8').trim();
  }

  async send(path, body, headers) {
    const response = await fetch(this.url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(50_000),
    });
    return response.json();
  }

  /** The body of /ready. */
  async readiness() {
    return (await fetch(`${this.url}/ready`, { signal: AbortSignal.timeout(50_000) })).json();
  }

  stop(signal = 'SIGTERM') {
    this.child.kill(signal);
    return this.exited;
  }
}

/** A temporary working folder, and the commands that are run in it. `remove` ends them and deletes it. */
export class Workspace {
  folder = scratchFolder('workspace');
  started = [];

  constructor(env = {}) {
    this.env = env;
  }

  /** Gives back the name. An object is written as JSON. */
  write(name, content) {
    writeFileSync(
      join(this.folder, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
    return name;
  }

  /** `main` is the command of another installation. */
  start(args, env = {}, main = undefined) {
    this.started.push(new Storeweave(args, { cwd: this.folder, env: { ...this.env, ...env }, main }));
    return this.started.at(-1);
  }

  /** Runs a command to its end: `{code, stdout, stderr}`. */
  run(args, env) {
    return this.start(args, env).exited;
  }

  /** Starts a listener, on a free port unless told, and waits until it is ready. */
  listen(args, env) {
    return this.start(args.includes('--port') ? args : [...args, '--port', '0'], env).ready();
  }

  async remove() {
    await Promise.all(this.started.map((one) => one.stop('SIGKILL')));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Gives a function that makes a workspace, which is removed after the test. */
export function workspacesOfEachTest() {
  const made = [];
  afterEach(() => Promise.all(made.splice(0).map((workspace) => workspace.remove())));
  return (env) => made[made.push(new Workspace(env)) - 1];
}
