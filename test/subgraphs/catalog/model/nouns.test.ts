import { expect, test } from '@jest/globals';
import { analyse } from '../../../../subgraphs/catalog/model/analysis.ts';
import { nounPhraseOf, nounTag, nounTagsOf } from '../../../../subgraphs/catalog/model/nouns.ts';

test.each([
  ['Leather Ankle Boot in Black, 38', 'en', 'boot', ['ankle boots', 'boots']],
  ['Boot Bag (Large)', 'en', 'bag', ['boot bags', 'bags']],
  ['Phone Case without Strap', 'en', 'case', ['phone cases', 'cases']],
  ['Graphic T-Shirt - Navy', 'en', 'shirt', ['graphic t-shirts', 't-shirts']],
  ['Tap to Give NFC Plate', 'en', 'tap', ['nfc plates', 'plates']],
  ['Slip On Sneaker for Kids', 'en', 'slip', ['on sneakers', 'sneakers']],
  ['Tasche für Stiefel', 'de', 'tasche', ['tasche']],
  ['Bottes en cuir', 'fr', 'bottes', ['bottes']],
  ['抹茶', 'en', undefined, ['抹茶']],
])('%s gives its head and its noun tags from one phrase', (name, language, head, nouns) => {
  const phrase = nounPhraseOf(analyse([name]), language);

  expect(phrase.head?.text).toBe(head);
  expect(nounTagsOf(phrase, { facetValues: [] })).toEqual(nouns.map(nounTag));
});

test.each([
  ['Canvas Slip-On Sneaker', 'en', 'canvas slip-on sneaker'],
  ['Day Coat in Navy', 'fr', 'day coat'],
])('the noun phrase of %s ends only at a preposition that stands alone', (name, language, text) => {
  expect(nounPhraseOf(analyse([name]), language).text.trim()).toBe(text);
});
