import { inspect } from 'node:util';
import { SchematicsException } from '@angular-devkit/schematics';

/** Ends the command. `reason` names the place and the way out. */
export function refuse(reason: string): never {
  const refusal = new SchematicsException(`Nothing was changed. ${reason}`);
  // A runner that prints the stack would otherwise show the library's own frames.
  refusal.stack = refusal.message;
  // Nx logs a schematic's error, and then prints its message as well.
  if (process.env['NX_CLI_SET']) Object.assign(refusal, { [inspect.custom]: () => '' });
  throw refusal;
}
