// Imported first: Angular reads the flag as it loads.
globalThis.ngDevMode = false;
