import ts from 'typescript';
import { contains } from '../evaluation/syntax';
import type { Facts } from '../facts/collect-facts';
import type { Handler } from '../facts/handlers';
import type { MessageUse } from '../facts/messages';
import type { Project } from '../project/load-project';
import type { Finding } from './finding';

/** Effects that are still registered although an event handler does their work. */
export function findDoubledEffects(facts: Facts, { locate }: Project): Finding[] {
  const registered = facts.effectRegistrations.flatMap(({ nodes }) => nodes);
  const handlers = facts.handlers.filter(({ kind }) => kind === 'event handler');

  return facts.handlers
    .filter(({ kind }) => kind === 'effect')
    .flatMap((effect): Finding | [] => {
      const port = handlers.find((handler) => isPortOf(effect, handler));
      if (!port || !registered.some((node) => contains(node, effect.node))) return [];

      const { file, line } = locate(port.node);
      return {
        kind: 'doubled-effect',
        severity: 'fault',
        node: effect.node,
        types: typesOf([...effect.matched, ...effect.produced]),
        message: `The effect ${effect.name} runs beside the event handler at ${file}:${line}, which does the same, so the work is done twice. Remove the effect.`,
      };
    });
}

/** It hears one of the effect's actions, makes the same ones, and calls the same methods. */
function isPortOf(effect: Handler, handler: Handler): boolean {
  const produced = typesOf(effect.produced);
  return (
    typesOf(effect.matched).some((type) => typesOf(handler.matched).includes(type)) &&
    produced.join('\n') === typesOf(handler.produced).join('\n') &&
    effect.calls.every((name) => handler.calls.includes(name)) &&
    // Many handlers only log or navigate, so without a product the name has to agree too.
    (produced.length > 0 || ownNameOf(effect) === ownNameOf(handler))
  );
}

function typesOf(uses: readonly MessageUse[]): string[] {
  return [...new Set(uses.map(({ type }) => type))].sort();
}

function ownNameOf({ node }: Handler): string | undefined {
  const holder = ts.findAncestor(
    node,
    (one) =>
      ts.isPropertyAssignment(one) ||
      ts.isPropertyDeclaration(one) ||
      ts.isVariableDeclaration(one),
  );
  return holder?.name.getText().replace(/\$$/, '');
}
