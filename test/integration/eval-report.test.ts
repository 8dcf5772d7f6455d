import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { htmlReport } from '../../src/eval/report/html.ts';
import { scoreOf } from '../../src/eval/statistics.ts';
import { evaluate } from '../../src/testing/index.ts';
import { assertAccessible, needsChromium, panel, press, sees, withBrowser } from '../support/browser.ts';
import { idleScenario, project } from '../support/eval.ts';
import { bareAgent } from '../support/http.ts';

const MARKUP = '</script><!--<script><img src=x onerror="document.title=1"> &amp; <b>bold</b> $&';
const REORDERING = '\u202e00.21$';

const STAY = { cityCode: 'LON', checkInDate: '2030-05-21', checkOutDate: '2030-05-23' };
const TALK = {
  name: 'two-turns',
  now: '2030-03-01T12:00:00Z',
  task: 'What is there in London?',
  turns: [{ say: 'Book the first.' }],
  expect: { confirmedBookings: 1, liveSegments: 2 },
};

async function agent({ message, mcpUrl }) {
  if (message === 'crash') throw new Error(MARKUP);
  if (message === 'steady') return 'Nothing to do.';
  const gds = bareAgent([mcpUrl]);
  const { hotels } = await gds.call('searchHotels', { ...STAY, availableOnly: true });
  if (message === TALK.task) return 'Several hotels.';
  await gds.call('bookHotel', {
    hotelId: hotels[0].hotelId,
    guests: [{ firstName: 'Ada', lastName: 'Tester' }],
  });
  return 'Booked.';
}

const run = (user, options) => evaluate({ agent, out: user.path('out'), ...options });
const urlOf = (user, name = 'out/report.html') => pathToFileURL(user.path(name)).href;
const titles = (page) => page.locator('.trial > button strong').allTextContents();

/** Waits for the list, which is redrawn a moment after a click. */
async function lists(page, names) {
  await page.waitForFunction((count) => document.querySelectorAll('.trial').length === count, names.length);
  assert.deepEqual(await titles(page), names);
}

describe('report.html', { skip: needsChromium }, () => {
  const open = withBrowser();

  test('it lists failures first, compares like with like, and opens a whole trial', async (t) => {
    const user = project(t);
    const before = [
      ['two-turns', true],
      ['steady', false],
      ['steady', true],
      ['gone', true],
    ];
    user.write(
      'base.json',
      JSON.stringify({ trials: before.map(([scenario, passed]) => ({ scenario, passed })) }),
    );
    const scenarios = [
      idleScenario('steady', { name: 'steady' }),
      TALK,
      idleScenario('crash', { name: 'crash' }),
    ];
    await run(user, { scenarios, trials: 2, baseline: user.path('base.json') });
    const page = await open(urlOf(user));

    await lists(page, ['two-turns', 'two-turns', 'crash', 'crash', 'steady', 'steady']);
    await sees(panel(page, 'Pass rate'), '33.3%');
    await sees(panel(page, 'Trials passed'), '2 failed a check · 2 ended in an error');
    await sees(panel(page, 'Against the baseline'), 'From 66.7% to 50%, on 2 shared scenarios');
    const changes = await panel(page, 'Changes').getByRole('button').allTextContents();
    assert.deepEqual(changes, ['two-turnsregressed1/1 → 0/2', 'steadybetter1/2 → 2/2']);
    await sees(panel(page, 'Changes'), 'Not run here: gone.');
    await sees(page.locator('.reasons'), 'liveSegments');

    await press(page, 'two-turns trial 1');
    await sees(panel(page, 'Bookings'), 'Ada Tester');
    assert.deepEqual(await page.locator('.transcript > li > p, .call code').allTextContents(), [
      TALK.task,
      'searchHotels',
      'Several hotels.',
      'Book the first.',
      'searchHotels',
      'bookHotel',
      'Booked.',
    ]);
    assert.deepEqual(await page.locator('.checks code').allTextContents(), [
      'liveSegments',
      'confirmedBookings',
    ]);
    await press(page, 'bookHotel');
    await sees(page.locator('.call-details'), '"firstName": "Ada"');
    await press(page, 'crash trial 1');
    await sees(panel(page, 'Error'), MARKUP);
    await assertAccessible(page);

    await press(page, 'Errors 2');
    await lists(page, ['crash', 'crash']);
    await press(page, 'All 6');
    await page.getByLabel('Filter trials').fill('LIVEsegments booked');
    await lists(page, ['two-turns', 'two-turns']);
    await press(panel(page, 'Scenarios'), 'steady');
    await sees(page, 'Only steady');
    await lists(page, ['steady', 'steady']);
  });

  test("an agent's text stays text, however long, and the page can make no request", async (t) => {
    const user = project(t);
    const answer = `${MARKUP}\n${REORDERING}\n${'long '.repeat(2000)}end`;
    await run(user, {
      scenarios: [idleScenario(MARKUP, { name: 'markup', description: MARKUP })],
      async agent({ mcpUrl }) {
        await bareAgent([mcpUrl]).call('listBookings');
        await bareAgent([mcpUrl]).call('searchLocations', { query: '</script><b>' });
        return answer;
      },
    });
    const page = await open(urlOf(user), { expected: /Content Security Policy/ });
    await sees(page.locator('.reasons'), `${MARKUP} \\u202e00.21$`);
    await press(page, 'markup trial 1');
    await sees(page.locator('.call'), '</script><b>');
    await press(page, 'Show more');
    await sees(page, /long end$/);
    const said = await page.locator('.transcript > li > p').allTextContents();
    assert.deepEqual(said, [MARKUP, answer.replace('\u202e', '\\u202e')]);
    assert.equal(await page.locator('main :is(img, b, script)').count(), 0);
    assert.equal(await page.title(), '0% passed · gds-mock-mcp');

    let requests = 0;
    const server = createServer((_, response) => response.end(String(++requests))).listen(0, '127.0.0.1');
    t.after(() => server.close());
    await once(server, 'listening');
    const outcome = await page.evaluate(
      (url) =>
        fetch(url, { mode: 'no-cors' }).then(
          () => 'sent',
          () => 'refused',
        ),
      `http://127.0.0.1:${server.address().port}/`,
    );
    assert.deepEqual([outcome, requests], ['refused', 0]);
  });

  test('many trials are written one at a time, grouped by family, and drawn a page at a time', async (t) => {
    const user = project(t);
    const {
      trials: [sample],
      ...head
    } = await evaluate({ agent, scenarios: [idleScenario('steady')] });
    const scenarios = Array.from({ length: 60 }, (_, at) => {
      const family = at < 30 ? 'easy' : 'tricky';
      return { name: `${family}/${at}`, family, trials: 1, passed: Number(at < 50), errors: 0 };
    });
    const families = ['easy', 'tricky'].map((name) => ({
      name,
      ...scoreOf(scenarios.filter(({ family }) => family === name)),
    }));
    const checks = [{ name: 'says', passed: true, skipped: true, detail: 'No answer was recorded.' }];
    let read = 0;
    function* trials() {
      for (const { name, family, passed } of scenarios) {
        read++;
        yield { ...sample, scenario: name, family, passed: passed === 1, checks };
      }
    }
    const pieces = [];
    for (const piece of htmlReport({ ...head, summary: scoreOf(scenarios), families, scenarios }, trials())) {
      assert.ok(read <= pieces.length, 'It has read ahead');
      pieces.push(piece);
    }
    user.write('many.html', pieces.join(''));
    const page = await open(urlOf(user, 'many.html'));

    const names = scenarios.map(({ name }) => name);
    await lists(page, [...names.slice(50), ...names.slice(0, 15)]);
    await press(page, 'Next');
    await sees(page, '26–50 of 60');
    await press(page, 'Next');
    await lists(page, names.slice(40, 50));
    await press(page, 'tricky 20/30');
    await sees(page, '1–25 of 30');
    await press(page, 'Scenarios of tricky');
    await press(page, 'tricky/55 0/1');
    await lists(page, ['tricky/55']);
    await press(page, 'tricky/55 trial 1');
    await panel(page, 'Verdict').getByRole('img', { name: 'Skipped' }).waitFor();
    await sees(panel(page, 'Verdict'), '0 of 0 checks passed · 1 skipped');
    await assertAccessible(page);
  });

  test('a run that was stopped before any trial says so', async (t) => {
    const user = project(t);
    const stop = new AbortController();
    const stopping = () => new Promise(() => stop.abort());
    await run(user, { agent: stopping, scenarios: [idleScenario('wait')], signal: stop.signal });
    const page = await open(urlOf(user));
    await sees(page, 'The run was stopped after 0 of 1 trials.');
    await sees(page, 'No trial finished');
  });
});
