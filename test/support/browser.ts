import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { findBinary, skipWithout } from './services.ts';

export const needsChromium = skipWithout('chromium');

export const DESKTOP = { width: 1280, height: 900 };
export const PHONE = { width: 375, height: 760 };

export function launchChromium() {
  return chromium.launch({
    executablePath: findBinary('chromium'),
    args: ['--disable-gpu', '--disable-quic'],
  });
}

/**
 * Shares one browser among a suite's tests. `open(t, url)` gives a page in a profile of its own. The test fails
 * if the page throws, logs an error or asks another origin, unless the complaint matches `expected`.
 */
export function withBrowser() {
  let browser;
  before(async () => {
    browser = await launchChromium();
  });
  after(() => browser.close());

  return async (t, url, { expected = /$^/, ...options } = {}) => {
    const context = await browser.newContext({ viewport: DESKTOP, ...options });
    const page = await context.newPage();
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin)
        complaints.push(`Asked for ${request.url()}`);
    });
    // Hooks run in the order in which they were added, so the test's server stops first, under the open page.
    const shutdown = /ERR_(CONNECTION_\w+|EMPTY_RESPONSE)/;
    t.after(async () => {
      await context.close();
      assert.deepEqual(
        complaints.filter((text) => !expected.test(text) && !shutdown.test(text)),
        [],
      );
    });
    await page.goto(url);
    return page;
  };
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
