import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { importsFrom } from '../../analysis/names';
import { findDependents } from '../../analysis/references';
import { findAll, isTypeNamed } from '../../analysis/syntax';
import { declaredIn, holdersOf, isInert, wholeDeclarationOf } from '../../analysis/top-level';
import { REDUCER_PARTS } from '../../ngrx/reducers/reducer-form';
import { keysReadBy } from '../../ngrx/selectors/selector-keys';
import type { MovedSlice } from './moved-slice';

/** The top-level selectors that read the slice, factories included. */
export function findSelectors({ key, analysis: { index }, apps }: MovedSlice): ts.Identifier[] {
  const { evaluator, project } = index;
  const reads = (node: ts.Node): boolean =>
    keysReadBy(index, evaluator.evaluate(node)).includes(key);
  const composed = apps
    .flatMap(({ facts }) => facts.readers)
    .filter(({ kind, keys }) => kind === 'selector' && keys.includes(key))
    .flatMap(({ node }) => holdersOf(node));

  function isSelector(name: ts.Identifier): boolean {
    if (composed.includes(name)) return true;
    const { kind } = evaluator.evaluate(name);
    // Any function that reads a member by that name looks like one, so its own name has to agree.
    const mayBe = kind === 'function' ? /^(select|get)/.test(name.text) : /call|member/.test(kind);
    return mayBe && reads(name);
  }

  return project.files
    .filter(({ fileName }) => apps.some(({ files }) => files.has(fileName)))
    .filter((file) => importsFrom(file, '@ngrx/store') || file.fileName.includes('selector'))
    .flatMap(declaredIn)
    .filter((name) => isInert(name) && isSelector(name));
}

/** The classic reducers and cases in the slice's feature, and what wraps them. */
export function findReducers({ index, project, owns }: MovedSlice): ts.Identifier[] {
  const reducers = new Set(
    index
      .calls(...REDUCER_PARTS)
      .filter(owns)
      .flatMap(holdersOf),
  );
  for (const name of reducers) {
    findDependents(project, name)
      .filter((use) => !project.isSpec(use) && owns(use))
      .flatMap(holdersOf)
      .filter(({ text }) => /reducer|feature$/i.test(text))
      .forEach((wrapper) => reducers.add(wrapper));
  }
  return [...reducers].filter((name) => isInert(name) && !holdsStore(name));
}

/** The types that stood for class actions, and the unions of them. */
export function findActionTypes({
  project,
  checker,
  evaluator,
  owns,
}: MovedSlice): ts.Identifier[] {
  function isOfActions(type: ts.TypeNode, depth = 0): boolean {
    if (ts.isUnionTypeNode(type)) return type.types.every((one) => isOfActions(one, depth));
    if (!ts.isTypeReferenceNode(type) || depth > 5) return false;
    const [query] = isTypeNamed(type, 'ReturnType') ? (type.typeArguments ?? []) : [];
    if (query)
      return ts.isTypeQueryNode(query) && evaluator.evaluate(query.exprName).kind === 'creator';
    const alias = declarationOf(checker, type.typeName);
    return !!alias && ts.isTypeAliasDeclaration(alias) && isOfActions(alias.type, depth + 1);
  }

  return project.files
    .filter(owns)
    .flatMap(({ statements }) => statements.filter(ts.isTypeAliasDeclaration))
    .filter(({ type }) => isOfActions(type))
    .map(({ name }) => name);
}

function holdsStore(name: ts.Identifier): boolean {
  return findAll(wholeDeclarationOf(name), ts.isIdentifier).some(({ text }) =>
    text.startsWith('signalStore'),
  );
}
