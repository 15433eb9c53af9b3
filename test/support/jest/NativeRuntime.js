import { ModuleMocker } from 'jest-mock';
import Runtime from 'jest-runtime';
import asyncHooks from 'node:async_hooks';
import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { sourceMapOf } from './typescriptHooks.js';

const require = createRequire(import.meta.url);
const TEST_TIMEOUT = Symbol.for('TEST_TIMEOUT_SYMBOL');
const EVENT_HANDLERS = Symbol.for('EVENT_HANDLERS');

register('./typescriptHooks.js', import.meta.url);
let suitesRun = 0;

/**
 * Tells the test framework which test is running, in place of an AsyncLocalStorage. Before Node 24, each of those slows
 * every promise of the process for good. Tests run one at a time here, so a variable does the same.
 */
class RunningTest {
  #store;

  getStore() {
    return this.#store;
  }

  async run(store, work) {
    const outer = this.#store;
    this.#store = store;
    try {
      return await work();
    } finally {
      this.#store = outer;
    }
  }
}

/**
 * Loads suites with Node's own `import`, in place of jest's sandbox. The sandbox loads the whole product again for each
 * file, which takes seconds, and slows every use of a global. Here a worker loads the product once, and only the modules
 * under test/ are new for each suite. The price is that modules cannot be mocked, and that `jest` has only what is below.
 */
export default class NativeRuntime extends Runtime {
  #mocker = new ModuleMocker(globalThis);

  /** Jest asks for its test framework, which keeps one suite's state in its module and in two globals. */
  requireInternalModule(path) {
    delete require.cache[path];
    globalThis[EVENT_HANDLERS] = globalThis[TEST_TIMEOUT] = undefined;
    const real = Object.getOwnPropertyDescriptor(asyncHooks, 'AsyncLocalStorage');
    Object.defineProperty(asyncHooks, 'AsyncLocalStorage', { value: RunningTest });
    try {
      return require(path);
    } finally {
      Object.defineProperty(asyncHooks, 'AsyncLocalStorage', real);
    }
  }

  setGlobalsForRuntime(globals) {
    const jest = {
      fn: (...args) => this.#mocker.fn(...args),
      spyOn: (...args) => this.#mocker.spyOn(...args),
      restoreAllMocks: () => this.#mocker.restoreAllMocks(),
      setTimeout: (ms) => void (globalThis[TEST_TIMEOUT] = ms),
    };
    globalThis.jestGlobals = { ...globals, jest };
  }

  unstable_shouldLoadAsEsm() {
    return true;
  }

  unstable_importModule(path) {
    return import(`${pathToFileURL(path)}?suite=${++suitesRun}`);
  }

  getSourceMaps() {
    return Object.assign(new Map(), { get: sourceMapOf });
  }

  teardown() {
    this.#mocker.restoreAllMocks();
    super.teardown();
  }
}
