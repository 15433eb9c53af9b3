import { describe } from '@jest/globals';
import { shopsOfEachTest } from '../../../../support/Shop.ts';
import { describeCollections } from './parts/collections.ts';
import { describeCurrencies } from './parts/currencies.ts';
import { describeIsolation } from './parts/isolation.ts';
import { describeLanguages } from './parts/languages.ts';
import { describeManaging } from './parts/managing.ts';
import { describeStores } from './parts/stores.ts';

// In one file, so that one composed gateway does.

const openShop = shopsOfEachTest();

describe('channels', () => describeManaging(openShop));
describe('within a channel', () => describeIsolation(openShop));
describe('languages', () => describeLanguages(openShop));
describe('currencies', () => describeCurrencies(openShop));
describe('defined collections', () => describeCollections(openShop));
describe('what a store brings to a page', () => describeStores(openShop));
