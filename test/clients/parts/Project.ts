import { afterAll } from '@jest/globals';
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { packagePath } from '../../../platform/packageInfo.ts';
import { V8_FLAGS } from '../../support/v8Flags.js';

/** Another team's folder, in which Storeweave and the named packages are installed. It is removed after the tests. */
export class Project {
  folder = mkdtempSync(join(tmpdir(), 'storeweave-project-'));

  constructor(packages) {
    afterAll(() => rmSync(this.folder, { recursive: true, force: true }));
    this.write('package.json', '{ "type": "module" }');
    symlinkSync(packagePath(), this.pathOf('node_modules/storeweave'));
    for (const name of packages) symlinkSync(packagePath('node_modules', name), this.pathOf(`node_modules/${name}`));
  }

  pathOf(file) {
    mkdirSync(dirname(join(this.folder, file)), { recursive: true });
    return join(this.folder, file);
  }

  write(file, text) {
    writeFileSync(this.pathOf(file), text);
  }

  read(file) {
    return readFileSync(this.pathOf(file), 'utf8');
  }

  /** Every code block of the page whose first line names a file. */
  copyFrom(page) {
    const blocks = readFileSync(packagePath('docs', page), 'utf8').matchAll(/```[jt]s\n(\/\/ (\S+\.[jt]s)\n.*?)```/gs);
    for (const [, text, file] of blocks) this.write(file, text);
  }

  node(args, env = {}) {
    const options = { cwd: this.folder, env: { PATH: process.env.PATH, ...env }, timeout: 230_000 };
    return new Promise((resolve) =>
      execFile(process.execPath, [...V8_FLAGS, ...args], options, (error, stdout, stderr) =>
        resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      ),
    );
  }

  /** The compiler's errors, and the files that it read. */
  async compile(compilerOptions) {
    const options = { strict: true, noEmit: true, target: 'es2023', listFiles: true, ...compilerOptions };
    this.write('tsconfig.json', JSON.stringify({ compilerOptions: options, exclude: ['codegen.ts'] }));
    const lines = (await this.node([packagePath('node_modules/typescript/bin/tsc')])).stdout.split('\n');
    return {
      errors: lines.filter((line) => line.includes('error TS')),
      files: lines.filter((line) => line.startsWith('/')),
    };
  }
}
