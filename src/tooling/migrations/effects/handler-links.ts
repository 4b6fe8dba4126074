import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { declarationOf } from '../../analysis/declarations';
import { findPlaceholders } from '../../edits/placeholders';
import { bridgeApi } from '../../ngrx/bridge-facts';
import type { LinkedEvent } from '../links';
import { holderOf } from '../links/add-providers';

/**
 * The links that the handlers' store has to register, because they have to last as long as it does.
 * Those at the root do, and so do those of an eager store beside each of the `calls`.
 */
export function findOwnLinks(
  index: CodeIndex,
  events: readonly LinkedEvent[],
  calls: readonly ts.CallExpression[],
  registered?: ts.CallExpression,
): string[] {
  const registrars = index
    .calls(bridgeApi('provideBridgeLinks'))
    .filter(({ arguments: args }) => args.length > 1);
  const isBesideEach = (link: string): boolean =>
    calls.every((call) =>
      registrars.some((one) => listOf(one) === listOf(call) && hasLink(index, one, link)),
    );

  return [...new Set(events.filter(({ isAtRoot }) => !isAtRoot).map(({ group }) => group))].filter(
    (link) => !isBesideEach(link) && !(registered && hasLink(index, registered, link)),
  );
}

/** The NgModule's metadata, or the list of providers, that holds the call. */
function listOf(call: ts.CallExpression): ts.Node {
  const holder = holderOf(call);
  const isInModule = ts.isPropertyAssignment(holder) && ts.isDecorator(holder.parent.parent.parent);
  return isInModule ? holder.parent : ts.isArrayLiteralExpression(call.parent) ? call.parent : call;
}

/** Compares declarations, because two features may each have a group of one name. */
function hasLink({ evaluator }: CodeIndex, call: ts.CallExpression, link: string): boolean {
  const { name, from } = findPlaceholders(link)[0].wanted;
  const [list] = call.arguments;
  return (
    ts.isArrayLiteralExpression(list) &&
    list.elements.some((element) => {
      const declaration = declarationOf(evaluator.checker, element);
      return (
        declaration?.getSourceFile().fileName === from &&
        ts.getNameOfDeclaration(declaration)?.getText() === name
      );
    })
  );
}
