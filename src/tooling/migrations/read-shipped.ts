import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The package ships some of its source, so that an app gets the very same code. */
function findSourceFolder(from = __dirname): string {
  const folder = join(from, 'src');
  return existsSync(join(folder, 'signals')) || from === dirname(from)
    ? folder
    : findSourceFolder(dirname(from));
}

/** By its path from `src`. */
export const readShipped = (path: string): string =>
  readFileSync(join(findSourceFolder(), path), 'utf8');
