import ts from 'typescript';
import { mentionsOf } from '../../analysis/names';
import { isNamed, isTypeNamed } from '../../analysis/syntax';
import { remove, replaceRange } from '../../edits';
import { findEmissions } from '../../ngrx/effects/find-emissions';
import type { Context } from './context';
import { emitAll, type Emitting } from './emit';
import { removeType } from './write-operators';

const HOOK = 'ngrxOnInitEffects';

/** The store dispatches what `ngrxOnInitEffects()` returns, once the handlers listen. */
export function planInit(
  context: Context,
  owner: ts.ClassDeclaration,
): (Emitting & { method: ts.Node }) | undefined {
  const method = owner.members.filter(ts.isMethodDeclaration).find(isNamed(HOOK));
  if (!method) return undefined;

  const file = owner.getSourceFile();
  const specs = context.specs.importing(file);
  const callers = [file, ...specs, ...context.usesOf(owner).map((use) => use.getSourceFile())];
  const maySwap =
    callers.every((caller) =>
      mentionsOf(caller, HOOK).every(({ parent }) => !ts.isPropertyAccessExpression(parent)),
    ) &&
    (!method.type || isTypeNamed(method.type, 'Action'));
  const emissions = findEmissions(context.index, method, 'action');
  const [emitting] = emitAll(context, [{ emissions, maySwap }], file, specs);

  const interfaces = (owner.heritageClauses ?? []).flatMap((clause) =>
    clause.types
      .filter((type) => type.getText() === 'OnInitEffects')
      .map((type) =>
        clause.types.length > 1 ? remove(type) : replaceRange(file, clause.pos, clause.end, ''),
      ),
  );
  const types = method.type && emitting.edits.length ? [removeType(method.type)] : [];
  return { ...emitting, method, edits: [...emitting.edits, ...types, ...interfaces] };
}
