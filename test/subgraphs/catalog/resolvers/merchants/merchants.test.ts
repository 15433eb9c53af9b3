import { describe } from '@jest/globals';
import { shopsOfEachTest } from '../../../../support/Shop.ts';
import { describeImporting } from './parts/importing.ts';
import { describeMerchantsOnEngine } from './parts/onEngine.ts';
import { describeSearching } from './parts/searching.ts';
import { describeWriting } from './parts/writing.ts';

const openShop = shopsOfEachTest();

describe('writing', () => describeWriting(openShop));
describe('searching', () => describeSearching(openShop));
describe('importing', () => describeImporting(openShop));
describe('on SQLite', () => describeMerchantsOnEngine(undefined, 60));
