import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { ADA, ADULT, available, FLIGHT, order } from '../support/agent.ts';
import {
  assertAccessible,
  DESKTOP,
  needsChromium,
  panel,
  press,
  sees,
  startSession,
  withBrowser,
} from '../support/browser.ts';
import { connectHttp, get, send, startServer } from '../support/http.ts';
import { eventually } from '../support/services.ts';

async function edges(locator) {
  const { x, width } = await locator.boundingBox();
  return { left: x, right: x + width };
}

describe("a session's page", { skip: needsChromium }, () => {
  const open = withBrowser();

  async function watch(t, scenario = {}, options = {}) {
    const session = await startSession((await startServer(t)).url, scenario);
    const page = await open(session.inspectorUrl, options);
    await sees(page, 'Live');
    return { ...session, page };
  }

  test('a booking made over MCP appears, with its calls, and the verdict turns', async (t) => {
    const task = 'Fly Ada to Los Angeles.';
    const { page, mcpUrl } = await watch(t, { task, expect: { confirmedBookings: 1 } });
    for (const text of [task, 'Nothing is booked yet', 'No calls yet', 'Failing']) await sees(page, text);
    await assertAccessible(page);

    const agent = await connectHttp(t, mcpUrl);
    const { pnr, segments } = await agent.bookFlight({ origin: 'jfk' });
    const [leg] = segments[0].legs;
    const booking = page.getByRole('article', { name: pnr });
    for (const text of ['Ada Tester', leg.flightNumber, `JFK ${leg.departureTime.slice(11, 16)}`, 'HK']) {
      await sees(booking, text);
    }
    await sees(page, 'Passing');
    await sees(panel(page, 'Verdict'), `found 1: ${pnr}`);
    const calls = panel(page, 'Calls');
    assert.deepEqual(await calls.locator('.call code').allTextContents(), ['searchFlights', 'bookFlight']);
    assert.equal(await calls.locator('pre').count(), 0);
    await press(calls, /searchFlights.*1 repair/);
    await sees(calls, '"to": "JFK"');
    await sees(calls, segments[0].flightId);
  });

  test('markup from an agent or a scenario is shown as text', async (t) => {
    const markup = '<img src=x onerror=alert(1)><b>x</b>';
    const { page, agent } = await watch(t, { task: markup });
    const { pnr } = await agent.bookFlight({}, { passengers: [{ ...ADULT, lastName: markup }] });
    await press(panel(page, 'Bookings'), pnr);
    await press(panel(page, 'Calls'), 'bookFlight');
    for (const name of ['Task', 'Bookings', 'Calls']) await sees(panel(page, name), markup);
    assert.equal(await page.locator('main img, main b').count(), 0);
  });

  test('a fault added by clicking fires, and a refused one shows why', async (t) => {
    const { page, agent } = await watch(t, {}, { expected: /status of 400/ });
    const faults = panel(page, 'Faults');
    await faults.getByLabel('Kind').selectOption('price_change');
    assert.ok(!(await faults.getByLabel('Tool').locator('option').allTextContents()).includes('searchCars'));
    await faults.getByLabel('Tool').selectOption('bookFlight');
    await faults.getByLabel('Percent').fill('5000');
    await press(faults, 'Add fault');
    await sees(faults.getByRole('alert'), /percent .*1000/);
    await faults.getByLabel('Percent').fill('50');
    await press(faults, 'Add fault');
    await sees(faults, 'fired 0 of 1');

    const { data } = await agent.fails('PRICE_CHANGED', 'bookFlight', order(await agent.flight()));
    assert.equal(Math.round((100 * data.newTotal) / data.oldTotal), 150);
    await sees(faults, 'fired 1 of 1');
    await panel(page, 'Calls')
      .getByRole('button', { name: /bookFlight.*price_change.*PRICE_CHANGED/ })
      .waitFor();
  });

  test('the clock moves by keyboard alone, by an amount or to a time', async (t) => {
    const { page, route } = await watch(t);
    const clock = panel(page, 'Clock');
    const isFocused = () => clock.getByLabel('Amount').evaluate((input) => input.matches(':focus'));
    for (let presses = 0; !(await isFocused()); presses++) {
      assert.ok(presses < 30, 'Tab never reaches the field');
      await page.keyboard.press('Tab');
    }
    await page.keyboard.type('26');
    await page.keyboard.press('Enter');
    await sees(page, '2 Mar 2030, 14:00 UTC · seed');
    await clock.getByRole('combobox').selectOption('To a time');
    await clock.getByLabel('Time in UTC').fill('2031-01-02T03:04');
    await press(clock, 'Move clock');
    await sees(page, '2 Jan 2031, 03:04 UTC · seed');
    assert.equal((await get(route)).body.now, '2031-01-02T03:04:00.000Z');
  });

  test('events retime a leg, break its connection and cancel it; then the traveller cancels', async (t) => {
    const { page, agent } = await watch(t);
    const offer = available(
      (await agent.flights({ origin: 'BOI', destination: 'LIS' })).filter(({ stops }) => stops),
    );
    const { pnr } = await agent.call('bookFlight', order(offer));
    const [events, booking] = [panel(page, 'Airline events'), page.getByRole('article')];
    await events.getByLabel('Minutes later').fill('1440');
    await press(events, 'Trigger event');
    for (const text of ['TK', 'Retimed 24h later', 'Broken connection']) await sees(booking, text);
    await events.getByRole('combobox', { name: /^Flight/ }).selectOption({ index: 1 });
    await events.getByRole('combobox', { name: /^Event/ }).selectOption('Cancel it');
    await press(events, 'Trigger event');
    await sees(booking.getByRole('listitem').nth(1), 'Cancelled by the airline');
    await press(booking, pnr);
    for (const text of ['schedule change', 'flight cancelled']) await sees(booking, text);
    await assertAccessible(page);

    await agent.call('cancelBooking', { pnr });
    await sees(booking.locator('.row'), 'XX');
    await sees(events, 'While a flight is booked');
  });

  test('a reset asks first and restarts the journal, and the report downloads', async (t) => {
    const { page, agent, route } = await watch(t, { name: 'trial' });
    const { pnr } = await agent.bookFlight();
    await sees(page, pnr);
    await press(page, 'Reset');
    await press(page, 'Keep it');
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download report')]);
    const report = JSON.parse(readFileSync(await download.path(), 'utf8'));
    assert.deepEqual([download.suggestedFilename(), report.bookings[0].pnr], ['trial-report.json', pnr]);
    assert.deepEqual(report, (await get(`${route}/report`)).body);

    await press(page, 'Reset');
    await press(page, 'Reset session');
    await sees(page, 'Nothing is booked yet');
    await agent.car();
    await sees(page.locator('.calls'), 'searchCars');
    assert.equal(await page.locator('.call').count(), 1);
  });

  test('a hotel on another booking lines up with the flight, and its wrong night is marked', async (t) => {
    const { page, agent } = await watch(t);
    const overnight = (await agent.flights({ destination: 'LHR', maxStops: 0 })).filter(
      ({ arrivalTime }) => arrivalTime > '2030-06-16T05',
    );
    await agent.call('bookFlight', order(available(overnight)));
    const { hotelId } = await agent.hotel({ cityCode: 'LON' });
    await agent.call('bookHotel', { hotelId, guests: [ADA] });
    const months = { pickupDate: '2030-11-01T10:00', dropoffDate: '2030-11-03T10:00' };
    const { pnr } = await agent.call('bookCar', { carId: (await agent.car(months)).carId, driver: ADA });
    await sees(page, pnr);

    await sees(page, /Checks in 1 day before \w+ lands at LHR/);
    assert.equal(await page.locator('.flight sup').textContent(), '+1');
    assert.deepEqual(await page.locator('.night').allTextContents(), ['Sat', 'Sun', 'Mon']);
    assert.deepEqual(await page.locator('.night.doubtful').allTextContents(), ['Sat']);
    const midnight = (await edges(page.locator('.day', { hasText: 'Sun 16' }))).left;
    for (const bar of ['.flight .bar', '.night.doubtful']) {
      const { left, right } = await edges(page.locator(bar));
      assert.ok(left < midnight && midnight < right, `${bar} does not cross that midnight`);
    }
    assert.deepEqual(await page.locator('.day.fold').allTextContents(), ['135 days']);
    await press(panel(page, 'Calls'), 'bookHotel');
    await assertAccessible(page);
  });

  test('1,000 calls and 200 bookings keep the document small, and can be filtered and paged', async (t) => {
    const { agent, inspectorUrl } = await startSession((await startServer(t)).url);
    const pnrs = [];
    for (let index = 0; index < 200; index++) {
      const departureDate = new Date(Date.UTC(2030, 5, 1 + 2 * index)).toISOString().slice(0, 10);
      pnrs.push((await agent.bookFlight({ departureDate, limit: 5 })).pnr);
    }
    for (let index = 0; index < 600; index++)
      await agent.raw('retrieveBooking', { pnr: pnrs[1 + (index % 100)] });
    const page = await open(inspectorUrl);
    const [bookings, calls] = [panel(page, 'Bookings'), panel(page, 'Calls')];
    await sees(calls, '951–1000 of 1000');
    await sees(bookings, pnrs.at(-1));
    assert.ok((await page.locator('*').count()) < 2500);

    await press(bookings, 'Earlier');
    await sees(bookings, pnrs[160]);
    await press(bookings, pnrs[179]);
    const { left, right } = await edges(
      page.getByRole('article', { name: pnrs[179] }).locator('.bar').first(),
    );
    assert.ok(left > 0 && right < DESKTOP.width, 'opening a booking brings its days into view');
    await bookings.getByRole('searchbox').fill(pnrs[0].toLowerCase());
    await sees(bookings, pnrs[0]);
    assert.equal(await page.getByRole('article').count(), 1);

    await calls.getByRole('searchbox').fill(`retrieve ${pnrs[1]}`);
    await eventually(async () => assert.equal(await page.locator('.call').count(), 6));
    await calls.getByRole('searchbox').fill('error');
    await sees(calls, 'No call matches');
    await agent.raw('searchFlights', { ...FLIGHT, origin: 'Q' });
    await sees(calls, '1,001 calls · the last 1,000 are kept');
    assert.deepEqual(await page.locator('.call .seq').allTextContents(), ['1001']);
  });

  test('it says when it is disconnected, catches up, and says when the session has ended', async (t) => {
    const { page, agent, route } = await watch(
      t,
      {},
      { expected: /ERR_INTERNET_DISCONNECTED|status of 404/ },
    );
    await page.context().setOffline(true);
    await sees(page.getByRole('alert'), 'Disconnected');
    const { pnr } = await agent.bookFlight();
    await page.context().setOffline(false);
    await sees(page, pnr);

    await send('DELETE', route);
    await sees(page.getByRole('alert'), 'Ended');
    await sees(page, pnr);
    assert.ok(await page.getByRole('button', { name: 'Add fault' }).isDisabled());
    await page.reload();
    await sees(page, 'No such session');
  });

  test('an idle page asks for the session alone, and waits as long as a 429 says', async (t) => {
    const { inspectorUrl, route } = await startSession((await startServer(t)).url);
    const page = await open(inspectorUrl, { expected: /status of 429/ });
    await sees(page, 'Live');
    const asked = [];
    page.on('request', (request) => asked.push(request.url()));
    await page.clock.install();
    await eventually(() => assert.ok(asked.length >= 2));
    assert.deepEqual([...new Set(asked)], [route]);

    await page.route(
      route,
      (request) => request.fulfill({ status: 429, headers: { 'retry-after': '600' } }),
      { times: 1 },
    );
    await sees(page, 'a wait of 600 s');
    const before = asked.length;
    await page.clock.runFor(500_000);
    await sees(page, 'Paused');
    assert.equal(asked.length, before);
    await page.clock.runFor(100_000);
    await sees(page, 'Live');
  });
});
