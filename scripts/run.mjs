import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(import.meta.resolve('..'));

/** Runs a command and returns its output. If it fails, the error carries that output. */
export function run(cwd, command, args, env = {}) {
  try {
    return execFileSync(command, args, {
      cwd,
      env: { ...process.env, NG_CLI_ANALYTICS: 'false', ...env },
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe'],
      maxBuffer: 2 ** 28,
    });
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`, {
      cause: error,
    });
  }
}

/** Runs the checkout's Angular CLI. */
export function ng(cwd, ...args) {
  return run(cwd, process.execPath, [join(root, 'node_modules/@angular/cli/bin/ng.js'), ...args]);
}

/** Puts the last build into a workspace's node_modules. */
export function installBuild(workspace) {
  const target = join(workspace, 'node_modules/ngrx-store-events-bridge');
  for (const name of ['dist', 'package.json'])
    cpSync(join(root, name), join(target, name), { recursive: true });
}
