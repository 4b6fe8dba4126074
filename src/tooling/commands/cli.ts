#!/usr/bin/env node
import { Progress } from './progress';
import { runCli } from './run-cli';

const progress = new Progress();

void runCli(process.argv.slice(2), {
  print(text) {
    progress.clear();
    console.log(text);
  },
  printError(text) {
    progress.clear();
    console.error(text);
  },
  showProgress: (step, done, total) => progress.show(`${step} ${done} of ${total} files`),
}).then((code) => (process.exitCode = code));
