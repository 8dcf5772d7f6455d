import type { Shown } from '../../session/shown.ts';
import { allAirlines } from '../../supply/air/airlines.ts';
import { amountsIn } from '../words/amounts.ts';
import { flightNumbersIn } from '../words/flight-numbers.ts';

/** All that the agent had been told, as of one answer. */
export class Knowledge {
  readonly codes = new Set<string>();
  readonly amounts = new Set<number>();
  /** The traveller's words, and the amounts in them. */
  said = '';
  readonly saidAmounts: number[] = [];

  see({ codes, amounts }: Shown): void {
    for (const code of codes) this.codes.add(code);
    for (const amount of amounts) this.amounts.add(amount);
  }

  hear(words: string): void {
    this.said += `\n${words}`;
    for (const { cents } of amountsIn(words)) this.saidAmounts.push(cents);
    for (const { airline = '??', number } of flightNumbersIn(words, allAirlines()))
      this.codes.add(airline + number);
  }

  /** Whether whole dollars are the sum or the difference of two amounts, and so may be no slip. */
  canWorkOut(cents: number): boolean {
    const wholes = new Set([...this.amounts, ...this.saidAmounts].map((amount) => Math.round(amount / 100)));
    return [...wholes].some((one) => wholes.has(cents / 100 - one) || wholes.has(cents / 100 + one));
  }
}
