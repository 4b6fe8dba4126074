#!/usr/bin/env node
import { runCli } from './run-cli';

const { stderr } = process;
const clearLine = (): unknown => stderr.isTTY && stderr.write('\r\x1b[K');
// Short runs stay quiet.
let nextProgressAt = Date.now() + 1000;

process.exitCode = runCli(process.argv.slice(2), {
  print(text) {
    clearLine();
    console.log(text);
  },
  printError(text) {
    clearLine();
    console.error(text);
  },
  showProgress(step, done, total) {
    if (Date.now() < nextProgressAt) return;
    nextProgressAt = Date.now() + (stderr.isTTY ? 100 : 2000);
    clearLine();
    stderr.write(`${step} ${done} of ${total} files…${stderr.isTTY ? '' : '\n'}`);
  },
});
