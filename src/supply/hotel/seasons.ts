import { type Day, month, weekday } from '../time.ts';

export const SEASONS = ['temperate', 'even', 'summer', 'winter', 'desert', 'snow'] as const;
export type Season = (typeof SEASONS)[number];

/** Percent of the usual rate from January to December, north of the equator. */
const MONTHS: Record<Season, readonly number[]> = {
  temperate: [80, 84, 93, 102, 110, 114, 108, 103, 114, 110, 94, 92],
  even: [102, 103, 102, 100, 96, 96, 98, 98, 96, 100, 103, 104],
  summer: [68, 68, 74, 86, 100, 125, 150, 155, 118, 90, 70, 74],
  winter: [125, 130, 126, 108, 86, 82, 86, 82, 74, 82, 96, 130],
  desert: [125, 128, 122, 108, 86, 68, 62, 62, 76, 106, 126, 128],
  snow: [145, 155, 135, 75, 62, 85, 105, 100, 82, 66, 70, 150],
};

/** Percent of the usual rate from Sunday night to Saturday night. */
const BUSINESS_WEEK = [86, 102, 110, 110, 101, 94, 97];
const LEISURE_WEEK = [93, 91, 91, 93, 99, 115, 118];

/** When a place is busy. */
export interface Calendar {
  season: Season;
  southern: boolean;
  leisure: boolean;
}

/** A night's rate as a multiple of the usual one. */
export function demandOn(night: Day, { season, southern, leisure }: Calendar): number {
  const ofYear = MONTHS[season][(month(night) - 1 + (southern ? 6 : 0)) % 12] ?? 100;
  const ofWeek = (leisure ? LEISURE_WEEK : BUSINESS_WEEK)[weekday(night)] ?? 100;
  return (ofYear * ofWeek) / 10_000;
}
