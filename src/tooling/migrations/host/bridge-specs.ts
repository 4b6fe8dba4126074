import ts from 'typescript';
import { declaredBy, hasNameLike, mentionsOf } from '../../analysis/names';
import { findReferences } from '../../analysis/references';
import { dottedNameOf, findAll } from '../../analysis/syntax';
import { addToProviders, type Edit } from '../../edits';
import { bridgeApi } from '../../ngrx/bridge-facts';
import { fromBridge } from '../bridge';
import { holderOf } from '../links/add-providers';
import { findRoots } from '../links/provide-bridge';
import type { Job } from './job';

/** NgRx's own calls, or an app's helper for them. A spec with none only names a route that has the providers. */
function hasRootStore(spec: ts.SourceFile): boolean {
  const setsUp = ({ expression }: ts.CallExpression): boolean =>
    /(Store\w*Module\.for(Root|Test)\w*|provide(?!Mock)\w*Store\w*)$/.test(
      dottedNameOf(expression) ?? '',
    );
  return (
    findAll(spec, ts.isCallExpression).some(setsUp) ||
    hasNameLike(spec, /Test\w*Store|Store\w*Test/)
  );
}

/** A spec that loads one of these providers now needs the bridge beside its own root Store. */
export function bridgeSpecs(
  job: Pick<Job, 'index' | 'apps'>,
  providers: readonly ts.Node[],
): Edit[] {
  const { index, apps } = job;
  const { project } = index;
  if (!project.specs.length) return [];

  /** Where specs name a module, function or list that holds one of the calls, however indirectly. */
  function findSpecUses(calls: readonly ts.Node[]): ts.Node[] {
    const places = new Set(calls);
    const declarations = new Set<ts.Node>();
    for (const place of places) {
      const statement = ts.findAncestor(place, ({ parent }) => parent && ts.isSourceFile(parent));
      if (!statement || project.isSpec(place)) continue;
      for (const { parent } of declaredBy(statement).filter(
        ({ parent }) => !declarations.has(parent),
      )) {
        declarations.add(parent);
        findReferences(project, parent)
          .uses.filter((use) => loadsProviders(use, place))
          .forEach((use) => places.add(use));
      }
    }
    return [...places].filter(project.isSpec);
  }

  const roots = [
    ...index.calls(bridgeApi('provideStoreEventsBridge')),
    ...findRoots(index, apps).bareStores,
  ];
  const bridged = new Set(findSpecUses(roots).map((use) => use.getSourceFile()));

  return findSpecUses(providers).flatMap((use) => {
    const file = use.getSourceFile();
    const list = testModuleListOf(use);
    const lacksBridge = !bridged.has(file) && !mentionsOf(file, 'provideStoreEventsBridge').length;
    return list && lacksBridge && hasRootStore(file)
      ? addToProviders(list, `${fromBridge('provideStoreEventsBridge')}()`)
      : [];
  });
}

/** `Module.forTesting()` loads what stands in that member, and not the module's own providers. */
function loadsProviders(use: ts.Node, place: ts.Node): boolean {
  const { parent } = use;
  const isForTests =
    ts.isPropertyAccessExpression(parent) &&
    parent.name.text.startsWith('forTesting') &&
    !ts.findAncestor(
      place,
      (node) => (node as ts.NamedDeclaration).name?.getText() === parent.name.text,
    );
  const property = ts.findAncestor(use, ts.isPropertyAssignment);
  return (
    !isForTests &&
    !ts.isPartOfTypeNode(use) &&
    !/^(component|loadComponent|declarations)$/.test(property?.name.getText() ?? '')
  );
}

function testModuleListOf(use: ts.Node): ts.PropertyAssignment | undefined {
  const holder = holderOf(use);
  if (ts.isCallExpression(holder) || ts.isPropertyAccessExpression(holder))
    return testModuleListOf(holder);
  return ts.isPropertyAssignment(holder) && ['imports', 'providers'].includes(holder.name.getText())
    ? holder
    : undefined;
}
