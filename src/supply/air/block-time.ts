import type { Airport } from '../places.ts';
import type { Aircraft } from './aircraft.ts';

const TURBOPROP_MINUTES_PER_KM = 0.02;

/** How much of the way is eastward, from -1 (due west) to 1. */
function eastwardShare(origin: Airport, destination: Airport): number {
  const degreesEast = ((destination.longitude - origin.longitude + 540) % 360) - 180;
  const east = degreesEast * Math.cos(((origin.latitude + destination.latitude) / 360) * Math.PI);
  return east / (Math.hypot(east, destination.latitude - origin.latitude) || 1);
}

/** Scheduled minutes from gate to gate, in steps of five. The prevailing winds shorten a flight east. */
export function blockMinutes(origin: Airport, destination: Airport, aircraft: Aircraft, km: number): number {
  const jet = 29 + 0.0644 * km + 0.84 * Math.sqrt(km) - 0.0042 * km * eastwardShare(origin, destination);
  const minutes = aircraft.body === 'turboprop' ? jet + TURBOPROP_MINUTES_PER_KM * km : jet;
  return 5 * Math.round(minutes / 5);
}
