import fc from 'fast-check';
import { config, noop } from 'rxjs';
import { randomTurns } from '../test-support/turns/random-turns';
import { runTurns } from '../test-support/turns/run-turns';

// RxJS reports a subscriber's error on a timer.
beforeAll(() => void (config.onUnhandledError = noop));
afterEach(() => new Promise((resolve) => setTimeout(resolve)));

it('a random app logs what its all-classic twin does, however far it has been migrated', () => {
  jest.replaceProperty(globalThis, 'console', { ...console, warn: noop });

  fc.assert(
    fc.property(randomTurns, (app) => {
      expect(runTurns(app, true)).toEqual(runTurns(app, false));
    }),
    { seed: 20261224, numRuns: Number(process.env['TWIN_RUNS'] ?? 400) },
  );
});
