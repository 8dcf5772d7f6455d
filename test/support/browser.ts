import assert from 'node:assert/strict';
import { after, afterEach, before } from 'node:test';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { bareAgent, post } from './http.ts';
import { findBinary, skipWithout } from './services.ts';

export const needsChromium = skipWithout('chromium');

export const DESKTOP = { width: 1280, height: 900 };
const PHONE = { width: 375, height: 760 };

function launchChromium() {
  return chromium.launch({
    executablePath: findBinary('chromium'),
    args: ['--disable-gpu', '--disable-quic'],
  });
}

/**
 * Shares one browser among a suite's tests. `open(url)` gives a page in a profile of its own. The test fails
 * if the page throws, logs an error or asks another origin, unless the complaint matches `expected`.
 */
export function withBrowser() {
  let browser;
  const complaints = [];
  before(async () => {
    browser = await launchChromium();
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    assert.deepEqual(complaints.splice(0), []);
  });
  after(() => browser.close());

  return async (url, { expected, ...options } = {}) => {
    const page = await browser.newPage({ viewport: DESKTOP, ...options });
    const complain = (text) => expected?.test(text) || complaints.push(text);
    page.on('pageerror', (error) => complain(error.message));
    page.on('console', (message) => message.type() === 'error' && complain(message.text()));
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin) complain(`Asked for ${request.url()}`);
    });
    await page.goto(url);
    return page;
  };
}

export function press(scope, name) {
  return scope.getByRole('button', { name }).click();
}

/** Waits until some text is shown inside a locator. */
export function sees(scope, text) {
  return scope.getByText(text).filter({ visible: true }).first().waitFor();
}

export function panel(page, name) {
  return page.getByRole('region', { name, exact: true });
}

/** In light and dark, at both widths: axe-core finds nothing serious, and nothing sticks out sideways. */
export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  for (const viewport of [PHONE, DESKTOP]) {
    await page.setViewportSize(viewport);
    assert.equal(await page.evaluate('document.documentElement.scrollWidth'), viewport.width);
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
      const serious = violations
        .filter(({ impact }) => ['serious', 'critical'].includes(impact))
        .flatMap(({ id, nodes }) =>
          nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
        );
      assert.deepEqual(serious, [], `${colorScheme}, ${viewport.width} px`);
    }
  }
}

/** Starts a test session on a server, with an agent for it and a way to post to its routes. */
export async function startSession(url, scenario = {}, headers = {}) {
  const { body } = await post(`${url}/sessions`, scenario, headers);
  assert.ok(body.id, body.error);
  const route = `${url}/sessions/${body.id}`;
  const steer = (what, order) => post(`${route}/${what}`, order, headers);
  return { ...body, route, steer, agent: bareAgent([body.mcpUrl], headers) };
}
