import Sequencer from '@jest/test-sequencer';

/** Suites on real servers, then those that start the command many times, and then those made of many parts. */
const SLOWEST_FIRST = [
  /\.opensearch\./,
  /\.vendure\./,
  /\.chromium\./,
  /\.redis\./,
  /test.(cli|clients|fleet|manual|upgrade)\b/,
  /\b(registry|mcp|commands|checkout|paging|sync|contracts|channels|merchants|semantic|availability)\.test/,
  /./,
];

const rankOf = ({ path }) => SLOWEST_FIRST.findIndex((pattern) => pattern.test(path));

/** On a new machine jest goes by a file's size, and the slowest suites are small files. */
export default class LongestFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}
