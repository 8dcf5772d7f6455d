import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  airportOf,
  allAirports,
  allPlaces,
  countryName,
  distanceKm,
  findPlace,
} from '../../src/supply/places.ts';

const codes = (place) => findPlace(place).airports.map(({ code }) => code);

test('every airport has a code, a name, a country and a position', () => {
  assert.ok(allAirports().length > 3100);
  for (const { code, name, city, country, latitude, longitude } of allAirports()) {
    assert.match(code, /^[A-Z]{3}$/);
    assert.ok(name && city && countryName(country) !== country, code);
    assert.ok(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180, code);
  }
});

test('a metropolitan code stands for its airports, unless an airport has the same code', () => {
  assert.deepEqual(codes('NYC'), ['JFK', 'EWR', 'LGA']);
  assert.deepEqual(codes('IST'), ['IST']);
  assert.equal(findPlace('SAW').cityCode, 'IST');
  assert.equal(findPlace('ZZZ'), undefined);
  const cities = allPlaces().filter(({ type }) => type === 'city');
  assert.ok(cities.length >= 40);
  for (const { code, airports } of cities) {
    assert.ok(
      airports.every((airport) => airport.cityCode === code && distanceKm(airport, airports[0]) < 160),
      code,
    );
  }
});

test('the sources are corrected', () => {
  assert.equal(findPlace('ISL'), undefined);
  assert.equal(airportOf('URC').timeZone, 'Asia/Shanghai');
  assert.equal(airportOf('GRU').city, 'São Paulo');
});

test('distances are great circles, across the date line too', () => {
  for (const [from, to, km] of [
    ['JFK', 'LHR', 5540],
    ['SYD', 'LAX', 12_060],
  ]) {
    assert.ok(Math.abs(distanceKm(airportOf(from), airportOf(to)) - km) < 20);
  }
});
