import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Prettier from 'prettier';
import { type FileSystem, readText } from '../program/file-system';

/** Gives `undefined` for a file that Prettier is told to ignore, or cannot parse. */
export type Format = (path: string, text: string) => Promise<string | undefined>;

/** The workspace's own Prettier, if it has one installed. */
export function findPrettier(fileSystem: FileSystem): Format | undefined {
  const root = fileSystem.diskPrefix;
  if (!root || !readText(fileSystem, '/package.json').includes('"prettier"')) return undefined;

  let prettier: typeof Prettier;
  try {
    prettier = createRequire(join(root, 'package.json'))('prettier') as typeof Prettier;
  } catch {
    return undefined;
  }

  return async (path, text) => {
    const filepath = join(root, path);
    try {
      const ignorePath = join(root, '.prettierignore');
      if ((await prettier.getFileInfo(filepath, { ignorePath })).ignored) return undefined;
      const options = await prettier.resolveConfig(filepath, { editorconfig: true });
      return await prettier.format(text, { ...options, filepath });
    } catch {
      return undefined;
    }
  };
}
