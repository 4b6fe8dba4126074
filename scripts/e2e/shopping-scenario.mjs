import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';

/** Waits until the elements that a locator finds have exactly these texts. */
export async function expectTexts(locator, expected) {
  const read = async () =>
    (await locator.allTextContents()).map((text) => text.replace(/\s+/g, ' ').trim());
  let actual = await read();
  for (let tries = 0; tries < 200 && !isDeepStrictEqual(actual, expected); tries++) {
    await setTimeout(50);
    actual = await read();
  }
  assert.deepEqual(actual, expected);
}

/** One visit to the shop. What it expects to see and to be sent is the same at every cart stage. */
export async function shop(page) {
  const click = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
  const see = (testId, ...texts) => expectTexts(page.getByTestId(testId), texts);
  const seeToasts = (...texts) => expectTexts(page.locator('.toasts span'), texts);
  const setLatency = (label) => page.getByLabel('Latency').selectOption({ label });
  const seeFirstPrice = (price) => expectTexts(page.getByTestId('price').first(), [price]);
  const failRequests = page.getByLabel('Fail requests');

  async function seeCart(outbox, total, ...rows) {
    await see('row', ...rows);
    await see('total', total);
    // Last, because the page says "Saved" until it has drawn a click.
    await see('outbox', outbox);
    // Where both sides hold the cart, they agree.
    const states = await page.locator('[data-testid$="-state"]').allTextContents();
    assert.equal(new Set(states.filter((state) => state !== 'none')).size, 1);
    assert.deepEqual(await page.getByTestId('mismatch').allTextContents(), []);
  }

  await seeFirstPrice('$4.50');

  // Writes show at once, and wait in the outbox.
  await setLatency('hold');
  for (const name of ['Add Green tea', 'Add Green tea', 'Add Sourdough']) await click(name);
  await seeCart('Saving 3…', '$15.00', '2 × Green tea', '1 × Sourdough');
  await setLatency('none');
  await seeCart('Saved', '$15.00', '2 × Green tea', '1 × Sourdough');

  // A classic action reloads the catalog, and the total follows.
  await click('Log in');
  await seeCart('Saved', '$13.50', '2 × Green tea', '1 × Sourdough');

  // A failed write rolls back, with one toast.
  await setLatency('hold');
  await failRequests.check();
  await click('One less Sourdough');
  await seeCart('Saving 1…', '$8.10', '2 × Green tea');
  await setLatency('none');
  await seeCart('Saved', '$13.50', '2 × Green tea', '1 × Sourdough');
  await seeToasts('Could not save your cart.');
  await failRequests.uncheck();

  // A rating stays in its card. Sending it reaches a classic effect.
  await page.getByRole('link', { name: 'Reviews' }).click();
  const honey = page.getByRole('group', { name: 'Wild honey' });
  await click('4 of 5', honey);
  await expectTexts(page.getByRole('button', { pressed: true }), ['★']);
  // One that fails can be sent again.
  await failRequests.check();
  await click('Send', honey);
  await seeToasts('Could not save your cart.', 'Could not send your review.');
  await failRequests.uncheck();
  await click('Send', honey);
  await see('account', 'Member · 10 points');
  await expectTexts(honey.locator('.primary'), ['Sent']);

  // Logging out clears everything, a write under way included. A failed event gets its toast too.
  await setLatency('hold');
  await click('One more Green tea');
  await failRequests.check();
  await click('Log out');
  await see('account', 'Guest · 0 points');
  await seeCart('Saved', '$0.00');
  await see('price');
  await setLatency('none');
  await seeToasts('Could not load the catalog.');
  await failRequests.uncheck();
  await click('Load the catalog again');
  await seeFirstPrice('$4.50');
  await seeCart('Saved', '$0.00');
  await page.getByRole('link', { name: 'Reviews' }).click();
  await expectTexts(honey.locator('.primary'), ['Send']);

  await see(
    'request',
    'GET /api/products',
    'POST /api/cart {"productId":"tea","by":1}',
    'POST /api/cart {"productId":"tea","by":1}',
    'POST /api/cart {"productId":"bread","by":1}',
    'POST /api/session',
    'GET /api/products?member=true',
    'POST /api/cart {"productId":"bread","by":-1}',
    'POST /api/points {"productId":"honey","stars":4}',
    'POST /api/points {"productId":"honey","stars":4}',
    'POST /api/cart {"productId":"tea","by":1}',
    'GET /api/products',
    'GET /api/products',
  );

  // The cart outlives a reload, and a second one shows that starting up has not overwritten it.
  await page.getByRole('link', { name: 'Catalog' }).click();
  await click('Add Sourdough');
  await seeCart('Saved', '$6.00', '1 × Sourdough');
  for (let reloads = 0; reloads < 2; reloads++) {
    await page.reload();
    await seeCart('Saved', '$6.00', '1 × Sourdough');
  }

  // A logout clears what was saved too.
  await click('Log in');
  await seeCart('Saved', '$5.40', '1 × Sourdough');
  await click('Log out');
  await seeCart('Saved', '$0.00');
  assert.deepEqual(
    await page.evaluate("JSON.parse(localStorage.getItem('bridge-street-pantry.cart')).quantities"),
    {},
  );
  await page.reload();
  await seeFirstPrice('$4.50');
  await seeCart('Saved', '$0.00');
}
