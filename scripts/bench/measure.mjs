import { join } from 'node:path';
import { root, run } from '../run.mjs';

const recordUsage = `data:text/javascript,process.on('exit',()=>console.log(JSON.stringify(process.resourceUsage())))`;

/** The processor time of a whole command, which other load changes little, and its peak memory. */
export function measure(folder, script, ...args) {
  const output = run(folder, process.execPath, [
    '--import',
    recordUsage,
    join(root, script),
    ...args,
  ]);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output.trim().split('\n').at(-1));
  return {
    output,
    seconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: Math.round(maxRSS / 1000),
  };
}

export const generate = (folder, name, ...args) =>
  measure(
    folder,
    'node_modules/@angular/cli/bin/ng.js',
    'generate',
    `ngrx-store-events-bridge:${name}`,
    ...args,
  );
