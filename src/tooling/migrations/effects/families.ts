import ts from 'typescript';
import { groupBy, memoize } from '../../collections';
import type { Skip } from '../../edits';
import { type Effect, type EffectGroup, findEffectGroups } from '../../ngrx/effects/effect';
import type { EffectRegistrations } from '../../ngrx/registrations/effect-registrations';
import type { Context } from './context';
import { type GroupPlan, planGroup } from './plan-group';

/**
 * The groups to plan together. A class has the effects that it inherits too, and a base class that
 * nothing registers is no group of its own.
 */
export function findFamilies(
  context: Context,
  files: readonly ts.SourceFile[],
  { entries }: EffectRegistrations,
): EffectGroup[][] {
  const { index, families } = context;
  const groupsIn = memoize((file: ts.SourceFile) => findEffectGroups(index, file));
  const isRegistered = (owner: ts.Node): boolean =>
    entries.some(({ registers }) => registers.includes(owner));

  function withInherited(owner: ts.ClassDeclaration): EffectGroup {
    const lineage = [owner, ...families.basesOf(owner)]
      .reverse()
      .flatMap((one) => groupsIn(one.getSourceFile()).filter((group) => group.owner === one));
    return {
      owner,
      effects: lineage.flatMap(({ effects }) => effects),
      unread: lineage.flatMap(({ unread }) => unread),
    };
  }

  const rootOf = ({ owner }: EffectGroup): ts.Node =>
    ts.isSourceFile(owner) ? owner : (families.basesOf(owner).filter(hasEffects).at(-1) ?? owner);
  const hasEffects = (owner: ts.Node): boolean =>
    groupsIn(owner.getSourceFile()).some((group) => group.owner === owner);

  return [...groupBy(files.flatMap(groupsIn), (group) => [rootOf(group)])].map(([root, own]) => {
    const relatives = ts.isClassDeclaration(root) ? [root, ...families.subclassesOf(root)] : [];
    const registered = relatives.filter(ts.isClassDeclaration).filter(isRegistered);
    return registered.length ? registered.map(withInherited) : own;
  });
}

/** An effect that several classes inherit is rewritten once, so they have to agree on how. */
export function planFamily(
  context: Context,
  family: readonly EffectGroup[],
  registrations: EffectRegistrations,
): GroupPlan[] {
  const plans = family.map((group) => planGroup(context, group, registrations));
  const effects = new Set(family.flatMap((group) => group.effects));
  const isAgreed = (effect: Effect): boolean => {
    const outputs = plans
      .filter((_, i) => family[i].effects.includes(effect))
      .map(({ moved }) => moved?.handlers.find((one) => one.effect === effect)?.output);
    return new Set(outputs).size === 1;
  };
  const skips = [...effects].map(({ call }): Skip => ({
    node: call,
    reason: 'effects-class-related',
  }));
  return [...effects].every(isAgreed) ? plans : [{ skips }];
}
