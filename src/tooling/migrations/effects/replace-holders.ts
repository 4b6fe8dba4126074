import ts from 'typescript';
import { membersOfClass } from '../../analysis/angular-class';
import type { CodeIndex } from '../../analysis/code-index';
import { identifiersIn, unusedName } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import { contains, findAll } from '../../analysis/syntax';
import { apiOf } from '../../analysis/values/values';
import { groupBy } from '../../collections';
import { type Edit, imported, insertAfter, insertBefore, remove, replace } from '../../edits';
import {
  findStreamUses,
  isHolder,
  type StreamHolder,
  type StreamUse,
  tokenOf,
} from '../../ngrx/effects/stream-uses';
import { keepForPosition } from '../keep-for-position';
import type { Context } from './context';

const EVENTS = imported('Events', '@ngrx/signals/events');
const INJECT_EVENTS = `${imported('inject', '@angular/core')}(${EVENTS})`;

/** What became of a parameter that took the actions. Specs that pass it by hand have to follow. */
export interface ParameterChange {
  readonly parameter: ts.ParameterDeclaration;
  readonly change: 'replaced' | 'removed' | 'followed by events';
}

export interface EventsHolders {
  /** The code for the `Events` in place of one use of the actions. */
  textFor(use: StreamUse): string;
  readonly edits: readonly Edit[];
  readonly parameters: readonly ParameterChange[];
}

/** Injects `Events` in place of what held the actions, or beside it if other code still needs it. */
export function replaceHolders(
  { index, families }: Context,
  owner: ts.Node,
  moved: readonly StreamUse[],
): EventsHolders {
  const movedNodes = new Set(moved.map(({ node }) => node));
  const staying = findStreamUses(index, owner).filter(({ node }) => !movedNodes.has(node));
  const holders = [...groupBy(moved, ({ holder }) => (holder ? [holder] : [])).keys()];
  const names = new Map<ts.Node, string>();
  const edits: Edit[] = [];
  const parameters: ParameterChange[] = [];

  for (const holder of holders) {
    const home = homeOf(holder);
    if (
      ts.isClassLike(home) &&
      [...families.basesOf(home), ...families.subclassesOf(home)].length
    ) {
      // Relatives pass the actions by their position, and may use them too.
      const existing = [home, ...families.basesOf(home)]
        .map((one) => findEventsMember(index, one, one.members[0]))
        .find(Boolean);
      const name = existing ?? chooseName(holder, home);
      names.set(home, name);
      if (!existing)
        edits.push(insertBefore(home.members[0], `protected readonly ${name} = ${INJECT_EVENTS};`));
      if (ts.isParameter(holder) && !staying.some((use) => use.holder === holder))
        edits.push(
          ...keepForPosition(
            holder,
            usesOf(index.project.checker, holder, holder.parent).some(
              (use) => !moved.some(({ node }) => contains(node, use)),
            ),
          ),
        );
      continue;
    }
    const isNeeded = staying.some((use) => use.holder === holder);
    const existing = names.get(home) ?? findEventsMember(index, home, holder);
    const name = existing ?? chooseName(holder, home);
    names.set(home, name);
    if (existing && isNeeded) continue;

    const text = declareEvents(holder, name);
    edits.push(
      existing ? remove(holder) : isNeeded ? insertAfter(holder, text) : replace(holder, text),
    );
    if (ts.isParameter(holder))
      parameters.push({
        parameter: holder,
        change: existing ? 'removed' : isNeeded ? 'followed by events' : 'replaced',
      });
  }

  return {
    edits,
    parameters,
    textFor: ({ node, holder }) => {
      const name = holder && names.get(homeOf(holder));
      return !name ? INJECT_EVENTS : ts.isIdentifier(node) ? name : `this.${name}`;
    },
  };
}

/** The class of a member. Each other holder gets `Events` of its own. */
function homeOf(holder: StreamHolder): ts.Node {
  if (ts.isPropertyDeclaration(holder)) return holder.parent;
  return ts.isConstructorDeclaration(holder.parent) ? holder.parent.parent : holder;
}

/** One that is set by the time that the actions were. */
function findEventsMember(
  { evaluator }: CodeIndex,
  home: ts.Node,
  holder: ts.Node,
): string | undefined {
  const members = ts.isClassLike(home) ? membersOfClass(home) : [];
  return members
    .find((member) => {
      const token = isHolder(member) && tokenOf(evaluator, member);
      const isEarly =
        ts.isParameter(member) || (!ts.isParameter(holder) && isAhead(member, holder));
      return token && isEarly && apiOf(evaluator.evaluate(token)) === '@ngrx/signals/events:Events';
    })
    ?.name?.getText();
}

/** Before the holder, or right after it, where an earlier run put it. */
const isAhead = (member: ts.Node, holder: ts.Node): boolean => member.pos <= holder.end;

function chooseName(holder: StreamHolder, home: ts.Node): string {
  const prefix = /^[_#]*/.exec(holder.name.getText())?.[0] ?? '';
  const taken = ts.isClassLike(home)
    ? [
        ...membersOfClass(home),
        ...findAll(home, ts.isConstructorDeclaration).flatMap(({ parameters }) => parameters),
      ].map(({ name }) => name?.getText() ?? '')
    : identifiersIn(ts.findAncestor(holder, ts.isFunctionLike) ?? holder.getSourceFile()).map(
        ({ text }) => text,
      );
  return unusedName(`${prefix}events`, new Set(taken));
}

function declareEvents(holder: StreamHolder, name: string): string {
  const modifiers = ts.isVariableDeclaration(holder) ? [] : (ts.getModifiers(holder) ?? []);
  const head = [...modifiers.map((modifier) => modifier.getText()), name].join(' ');
  const type = holder.type ? `: ${EVENTS}` : '';
  const end = ts.isPropertyDeclaration(holder) ? ';' : '';
  return holder.initializer ? `${head}${type} = ${INJECT_EVENTS}${end}` : `${head}: ${EVENTS}`;
}
