import { lazy } from '../../cache.ts';
import { oneOf, readTable, words } from '../table.ts';
import { type Airline, allAirlines, arePartners } from './airlines.ts';

type ByTrip = Readonly<Record<'domestic' | 'short' | 'long', number>>;

/** What a kind of carrier includes and charges. Fees are in cents. data/carrier-rules.tsv explains each. */
export interface CarrierRules {
  readonly bags: ByTrip;
  readonly firstBag: ByTrip;
  readonly furtherBag: ByTrip;
  readonly change: ByTrip;
  readonly premiumChange: ByTrip;
  readonly childDiscount: number;
  readonly taxRefundFee: number;
  readonly sellsConnections: boolean;
}

function byTrip(cell: string, unit: number): ByTrip {
  const [domestic = 0, short = 0, long = 0] = words(cell).map((figure) => Number(figure) * unit);
  return { domestic, short, long };
}

/** By `Airline.index`. */
const rulesOfAirlines = lazy(() => {
  const kinds = new Map<string, CarrierRules>();
  readTable('carrier-rules.tsv', (cell) => {
    const rules = {
      bags: byTrip(cell('bags'), 1),
      firstBag: byTrip(cell('firstBag'), 100),
      furtherBag: byTrip(cell('furtherBag'), 100),
      change: byTrip(cell('change'), 100),
      premiumChange: byTrip(cell('premiumChange'), 100),
      childDiscount: Number(cell('childDiscount')),
      taxRefundFee: Number(cell('taxRefundFee')) * 100,
      sellsConnections: oneOf(['yes', 'no'], cell('connections')) === 'yes',
    };
    for (const carrier of words(cell('carriers'))) kinds.set(carrier, rules);
  });
  return allAirlines().map(
    ({ code, country, model }) => kinds.get(code) ?? kinds.get(`${country}:${model}`) ?? kinds.get(model),
  );
});

export function carrierRules(airline: Airline): CarrierRules {
  const rules = rulesOfAirlines()[airline.index];
  if (!rules) throw new Error(`data/carrier-rules.tsv has no row for ${airline.code}`);
  return rules;
}

/** A search asks hundreds of times, so each pair is worked out once: 1 for yes, -1 for no. */
const throughSales = lazy(() => {
  const count = allAirlines().length;
  return { count, known: new Int8Array(count * count) };
});

/** Whether a change of planes from one to the other is sold on one ticket. A point-to-point carrier sells none. */
export function sellThrough(a: Airline, b: Airline): boolean {
  const { count, known } = throughSales();
  const pair = a.index * count + b.index;
  known[pair] ||= arePartners(a, b) && [a, b].every((one) => carrierRules(one).sellsConnections) ? 1 : -1;
  return known[pair] === 1;
}
