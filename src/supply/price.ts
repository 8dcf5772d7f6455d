/** Amounts are whole US cents. */
export interface Price {
  base: number;
  taxesAndFees: number;
  total: number;
  currency: 'USD';
}

export function priceOf(base: number, taxesAndFees: number): Price {
  return { base, taxesAndFees, total: base + taxesAndFees, currency: 'USD' };
}

export function sum(amounts: readonly number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0);
}

export function sumPrices(prices: readonly Price[]): Price {
  return priceOf(sum(prices.map((price) => price.base)), sum(prices.map((price) => price.taxesAndFees)));
}

/** Applies a supplier's successive price changes, each in percent, to an amount. */
export function reprice(amount: number, changes: readonly number[]): number {
  return changes.reduce((current, percent) => Math.round((current * (100 + percent)) / 100), amount);
}

/** For messages: `$1234.50`. */
export function dollars(cents: number): string {
  return `${cents < 0 ? '-' : ''}$${(Math.abs(cents) / 100).toFixed(2)}`;
}
