import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ADA, RENTAL, STAY } from '../support/agent.ts';
import { startWorld } from '../support/in-process.ts';

test('a filtered offer is booked with its new fields', async (t) => {
  const agent = await startWorld(t);
  const hotel = await agent.hotel({
    cityCode: 'CUN',
    board: 'all_inclusive',
    refundable: true,
    guests: 4,
    rooms: 2,
  });
  assert.equal(hotel.nightlyPrice, Math.round(hotel.price.total / 6));
  const car = await agent.car({ category: 'suv', minSeats: 7, transmission: 'automatic' });
  const { pnr } = await agent.call('bookHotel', { hotelId: hotel.hotelId, guests: [ADA] });
  const { segments } = await agent.call('bookCar', { carId: car.carId, driver: ADA, existingPnr: pnr });
  const [stay, rental] = segments;
  assert.deepEqual(
    [stay.board, stay.area, stay.nightlyPrice],
    ['all_inclusive', hotel.area, hotel.nightlyPrice],
  );
  assert.deepEqual(
    [rental.category, rental.transmission, rental.mileage],
    ['Full-size SUV', 'automatic', 'unlimited'],
  );
});

test('values that stand for "left out" filter nothing', async (t) => {
  const agent = await startWorld(t);
  const unused = { name: '', area: '', maxNightlyPrice: 0, refundable: false, board: 'any', amenities: [] };
  assert.deepEqual(
    await agent.call('searchHotels', { ...STAY, ...unused }),
    await agent.call('searchHotels', STAY),
  );
});

test('an empty result says why, and what would find something', async (t) => {
  const agent = await startWorld(t);
  const [cheapest] = (await agent.call('searchHotels', { ...STAY, starRating: 5, sortBy: 'price' })).hotels;
  const tooCheap = { starRating: 5, maxNightlyPrice: 200 };
  for (const [tool, args, expected] of [
    [
      'searchHotels',
      { ...STAY, ...tooCheap },
      `starRating: 5 also fits maxNightlyPrice: 200.*is ${cheapest.nightlyPrice} cents`,
    ],
    ['searchHotels', { ...STAY, area: 'Marais' }, 'fits area: "Marais". The areas are .*Westwood'],
    ['searchHotels', { ...STAY, amenities: ['gym', 'helipad'] }, 'leave out amenities: "helipad"'],
    ['searchHotels', { ...STAY, offset: 5000 }, 'offset of 5000 skips all'],
    ['searchHotels', { ...STAY, cityCode: 'MPW' }, 'Mariupol, because of war'],
    ['searchCars', { ...RENTAL, transmission: 'manual' }, 'all automatic'],
    ['searchCars', { ...RENTAL, category: 'luxury', driverAge: 22 }, 'driver under 25'],
    ['searchCars', { ...RENTAL, pickupLocationCode: 'LUA' }, 'Lukla.*no roads'],
    ['searchCars', { ...RENTAL, pickupLocationCode: 'KTM', dropoffLocationCode: 'LUA' }, 'Lukla.*no roads'],
  ]) {
    const { hotels, cars = hotels, note } = await agent.call(tool, args);
    assert.deepEqual(cars, []);
    assert.match(note, new RegExp(expected));
  }
  assert.equal((await agent.call('searchHotels', STAY)).note, undefined);
});

test("a time that is not on the counter's clock is searched as written, with a warning", async (t) => {
  const agent = await startWorld(t);
  const found = await agent.call('searchCars', {
    ...RENTAL,
    pickupDate: '2030-06-15T10:00:00Z',
    colour: 'red',
  });
  assert.equal(found.cars[0].pickupDate, '2030-06-15T03:00:00-07:00');
  assert.equal(found.warnings.length, 2);
  assert.match(found.warnings[1], /^pickupDate .* 03:00 on 2030-06-15 at LAX.* -07:00/);
  const winter = await agent.call('searchCars', { ...RENTAL, dropoffDate: '2030-06-18T10:00:00-08:00' });
  assert.match(winter.warnings[0], /^dropoffDate .* 11:00 on/);
  for (const pickupDate of [RENTAL.pickupDate, '2030-06-15T10:00:00']) {
    assert.equal((await agent.call('searchCars', { ...RENTAL, pickupDate })).warnings, undefined);
  }
});

test('a default reply stays under 12,500 characters', async (t) => {
  const agent = await startWorld(t);
  for (const code of ['NYC', 'CUN', 'MLE', 'LAS', 'PAR', 'AYT']) {
    const replies = [
      await agent.call('searchHotels', { ...STAY, cityCode: code, starRating: 5 }),
      await agent.call('searchCars', { ...RENTAL, pickupLocationCode: code, driverAge: 22 }),
    ];
    for (const reply of replies) assert.ok(JSON.stringify(reply).length < 12_500, code);
  }
});

test("a city hotel's pool is out of doors in a warm city, and indoors in a cold one", async (t) => {
  const agent = await startWorld(t);
  const count = async (cityCode, pool) =>
    (await agent.call('searchHotels', { ...STAY, cityCode, amenities: [pool] })).total;
  for (const city of ['MIA', 'DXB', 'SIN', 'LAX']) assert.ok((await count(city, 'Outdoor pool')) > 0, city);
  assert.ok((await count('CHI', 'Indoor pool')) > 0);
  assert.equal(await count('CHI', 'Outdoor pool'), 0);
});
