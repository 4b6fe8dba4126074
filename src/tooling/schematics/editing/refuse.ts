import { SchematicsException } from '@angular-devkit/schematics';

/** Ends the command. `reason` names the place and the way out. */
export function refuse(reason: string): never {
  const refusal = new SchematicsException(`Nothing was changed. ${reason}`);
  // A runner that prints the stack would otherwise show the library's own frames.
  refusal.stack = refusal.message;
  throw refusal;
}
