import ts from 'typescript';
import { contains } from '../../analysis/syntax';
import type { MessageUse } from '../../ngrx/actions/messages';
import type { Facts } from '../../ngrx/collect-facts';
import type { Handler } from '../../ngrx/effects/handlers';
import type { Project } from '../../program/project';
import type { Finding } from './finding';

const COMMONPLACE =
  /^(log|debug|info|warn|error|success|navigate\w*|open|show|notify|track\w*|emit|next|\w+Item|set|get|update|push|map|filter|find|forEach|includes|stringify|parse)$/;

/** Effects that are still registered although an event handler does their work. */
export function findDoubledEffects(facts: Facts, { locate }: Project): Finding[] {
  const registered = facts.effectRegistrations.flatMap(({ nodes }) => nodes);
  const handlers = facts.handlers.filter(({ kind }) => kind === 'event handler');

  return facts.handlers
    .filter(({ kind }) => kind === 'effect')
    .flatMap((effect): Finding | [] => {
      const alike = handlers.filter((handler) => doesTheSame(effect, handler));
      const port = alike.find((handler) => isSurelyPort(effect, handler)) ?? alike[0];
      if (!port || !registered.some((node) => contains(node, effect.node))) return [];

      const { file, line } = locate(port.node);
      const isSure = isSurelyPort(effect, port);
      return {
        kind: 'doubled-effect',
        severity: isSure ? 'fault' : 'warning',
        node: effect.node,
        types: typesOf([...effect.matched, ...effect.produced]),
        message: `The effect ${effect.name} runs beside the event handler at ${file}:${line}${
          isSure
            ? ', which does the same, so the work is done twice. Remove the effect.'
            : '. If that is its port, the work is done twice, and the effect has to go.'
        }`,
      };
    });
}

/** It hears one of the effect's actions, makes the same ones, and calls the same methods. */
function doesTheSame(effect: Handler, handler: Handler): boolean {
  const produced = typesOf(effect.produced);
  return (
    typesOf(effect.matched).some((type) => typesOf(handler.matched).includes(type)) &&
    produced.join('\n') === typesOf(handler.produced).join('\n') &&
    effect.calls.every((name) => handler.calls.includes(name)) &&
    (produced.length > 0 || effect.calls.length > 0 || ownNameOf(effect) === ownNameOf(handler))
  );
}

/** Unrelated handlers of one event may each log, navigate or notify. */
function isSurelyPort(effect: Handler, handler: Handler): boolean {
  return (
    effect.produced.length > 0 ||
    ownNameOf(effect) === ownNameOf(handler) ||
    effect.calls.some((name) => !COMMONPLACE.test(name))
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
