import { setupZonelessTestEnv } from 'jest-preset-angular/setup-env/zoneless';

// The tooling's specs run without a DOM.
if (typeof document !== 'undefined') setupZonelessTestEnv();
