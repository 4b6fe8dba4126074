import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { ng, root } from '../run.mjs';
import { launchChromium, openPage, serve } from './browser.mjs';
import { expectTexts, shop } from './shopping-scenario.mjs';

const browser = await launchChromium();
after(() => browser.close());

for (const configuration of ['production', 'development']) {
  describe(`the ${configuration} build of the demo`, () => {
    let url;

    before(async () => {
      ng(join(root, 'demo'), 'build', '--configuration', configuration);
      url = await serve(join(root, 'demo/dist', configuration, 'browser'));
    });

    for (const stage of ['classic', 'shadow', 'switched', 'done']) {
      it(`passes the shopping scenario at the ${stage} stage`, async () => {
        const { page, problems } = await openPage(browser, `${url}/?cart=${stage}`);
        const states = page.locator('[data-testid$="-state"]');

        await shop(page);

        assert.deepEqual(
          (await states.allTextContents()).map((state) => state !== 'none'),
          [true, stage !== 'classic'],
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
