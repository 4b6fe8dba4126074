import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { ng, root } from '../run.mjs';
import { launchChromium, openPage, serve } from './browser.mjs';
import { expectTexts, shop } from './shopping-scenario.mjs';

const STAGES = ['classic', 'shadow', 'switched', 'done', 'no-store'];

const browser = await launchChromium();
after(() => browser.close());

for (const configuration of ['production', 'development']) {
  describe(`the ${configuration} build of the demo`, () => {
    let url;

    before(async () => {
      ng(join(root, 'demo'), 'build', '--configuration', configuration);
      url = await serve(join(root, 'demo/dist', configuration, 'browser'));
    });

    for (const stage of STAGES) {
      it(`passes the shopping scenario at the ${stage} stage`, async () => {
        const { page, problems } = await openPage(browser, `${url}/?cart=${stage}`);
        const states = page.locator('[data-testid$="-state"]');

        await shop(page);

        assert.deepEqual(
          (await states.allTextContents()).map((state) => state !== 'none'),
          [stage !== 'no-store', stage !== 'classic'],
        );
        if (stage === 'shadow') {
          assert.match(
            await page.getByTestId('parity').textContent(),
            /Checks: [1-9]\d* · Mismatches: 0/,
          );
        }
        assert.deepEqual(problems, []);
      });
    }

    it('catches the planted bug, and shoppers do not see it', async () => {
      const { page } = await openPage(browser, `${url}/?cart=shadow`);

      await page.getByLabel('Plant a bug').check();
      await page.getByRole('button', { name: 'Add Olives' }).click();

      await expectTexts(page.getByTestId('mismatch'), [
        'After [Cart] changed, quantities.olives is 1 in the Store and absent in the SignalStore.',
      ]);
      await expectTexts(page.getByTestId('row'), ['1 × Olives']);

      await page.getByLabel('Plant a bug').uncheck();
      await page.getByRole('button', { name: 'Add Olives' }).click();

      await expectTexts(page.getByTestId('row'), ['2 × Olives']);
      await expectTexts(page.getByTestId('outbox'), ['Saved']);
      const [classic, shadow] = await page.locator('[data-testid$="-state"]').allTextContents();
      assert.equal(shadow, classic);
      assert.equal(await page.locator('.broken').count(), 0);
    });

    it('loads the Store at each stage but the last', async () => {
      const loadsStore = async (stage) => {
        const page = await browser.newPage();
        const scripts = [];
        page.on(
          'response',
          (response) => response.url().endsWith('.js') && scripts.push(response.text()),
        );
        await page.goto(`${url}/reviews?cart=${stage}`);
        await page.getByRole('group', { name: 'Wild honey' }).waitFor();
        return (await Promise.all(scripts)).join().includes('@ngrx/store/init');
      };

      assert.deepEqual([await loadsStore('done'), await loadsStore('no-store')], [true, false]);
    });

    it("keeps the member and the total through every stage, beside another app's cart", async () => {
      const { page, problems } = await openPage(browser, `${url}/?cart=classic`);
      await page.evaluate("localStorage.setItem('cart', '[1, 2]')");
      await page.getByRole('button', { name: 'Log in' }).click();
      await page.getByRole('button', { name: 'Add Olives' }).click();

      for (const stage of [...STAGES.slice(1), 'classic', 'shadow']) {
        await expectTexts(page.getByTestId('total'), ['$4.50']);
        await expectTexts(page.getByTestId('account'), ['Member · 0 points']);
        await page.getByRole('link', { name: stage, exact: true }).click();
        await expectTexts(page.locator('[aria-label="Cart stage"] [aria-current]'), [stage]);
      }
      assert.equal(await page.evaluate("localStorage.getItem('cart')"), '[1, 2]');
      assert.deepEqual(problems, []);
    });

    it('works by keyboard on a narrow screen', async () => {
      const { page } = await openPage(browser, url, { viewport: { width: 320, height: 640 } });
      await page.getByTestId('price').first().waitFor();

      for (const key of ['Tab', 'Tab', 'Tab', 'Enter', 'Tab', 'Space'])
        await page.keyboard.press(key);

      await expectTexts(page.getByTestId('total'), ['$4.05']);
      assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 320);
    });
  });
}
