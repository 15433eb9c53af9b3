import { product } from '../../../../support/Client.ts';

export const item = (name, brand, category, price, more = {}) =>
  product(name, { brand, categories: category ? [category.split('/')] : [], price, ...more });

export const OUTFITTER = [
  item('Air Max 90', 'Nike', 'Clothing/Shoes', 9999),
  item('Pegasus', 'Nike', 'Clothing/Shoes', 13_000),
  item('Dri-Fit Tee', 'Nike', 'Clothing/T-Shirts', 3000),
  item('Suede Classic', 'Puma', 'Clothing/Dress Shoes', 7000),
  item('501 Original', "Levi's", 'Clothing/Jeans', 8000, { description: 'High waisted.' }),
  item('721 Skinny', "Levi's", 'Clothing/Jeans', 6000, { description: 'High rise.' }),
  item('Silk Scarf', 'HIGH', 'Clothing/Scarves', 20_000),
  item('MacBook Air', 'Apple', 'Laptops', 99_900),
  item('ThinkPad X1', 'Lenovo', 'Laptops', 129_900),
  item('iPhone 15', 'Apple', 'Phones', 79_900),
  item('Laptop Sleeve', 'Acme & Sons', 'Bags', 2500, { description: 'Fits Samsung too.' }),
  item('Under 100 Club', 'Acme & Sons', 'Books', 15_000),
  item('Non Stick Pan', 'Acme & Sons', undefined, 4000, { facetValues: [{ facet: 'Type', name: 'Cookware' }] }),
  item('Dry Gin', 'Turicum', 'Spirits', 5500),
  item('Old Gin', 'Turicum', 'Spirits', 9000),
  item('Pizza Margherita', undefined, undefined, 1500, { merchantId: 'evenings' }),
  item('Pizza Funghi', undefined, undefined, 1600, { merchantId: 'lunches' }),
];

export const READING = `interpretation {
  term brands excludedBrands categories excludedCategories missingBrands missingCategories inStock onSale availableAt timeZone sort
  price { min max currencyCode } convertedPrice { min max currencyCode } ignored message readBy modelFailed droppedCount }`;

/** Of an answer, only what it says was applied or left out. */
export function saidBy({ interpretation }) {
  const isSaid = ([key, value]) =>
    key === 'inStock' ? value !== null : Array.isArray(value) ? value.length > 0 : value;
  return Object.fromEntries(Object.entries({ ...interpretation, readBy: null, message: null }).filter(isSaid));
}

export const usd = (min, max) => ({ min, max, currencyCode: 'USD' });
