import ts from 'typescript';
import type { Site } from '../../analysis/code-index';
import { flatten } from '../../analysis/values/values';
import type { Job } from './job';

/**
 * The types of the root state and, if the app names it, of its actions. They come from what is
 * around the map of reducers, the root Store's type arguments, or the types in its config.
 */
export function findRootTypes(
  { index: { evaluator } }: Job,
  { node, args: [, config] }: Site,
  map: ts.Node,
): readonly ts.TypeNode[] | undefined {
  const settings = config
    ? [config, evaluator.member(config, 'metaReducers')].flatMap((value) => [
        value,
        ...flatten(value),
      ])
    : [];
  const declarations = [map, ...settings.map((value) => value.node)].flatMap(ancestorsOf);
  const candidates = [node.typeArguments, ...declarations.flatMap(typesOf).map(stateTypeIn)];
  return candidates.find((types) => types && !isGeneric(types[0]));
}

function ancestorsOf(node: ts.Node): ts.Node[] {
  return ts.isSourceFile(node) ? [] : [node, ...ancestorsOf(node.parent)];
}

function typesOf(node: ts.Node): ts.Node[] {
  if (ts.isNewExpression(node)) return [...(node.typeArguments ?? [])];
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node)) return [node.type];
  if (ts.isFunctionLike(node)) return [node.type ?? [], node.parameters[0]?.type ?? []].flat();
  return ts.isVariableDeclaration(node) && node.type ? [node.type] : [];
}

function stateTypeIn(type: ts.Node): ts.NodeArray<ts.TypeNode> | undefined {
  const isOfState =
    ts.isTypeReferenceNode(type) &&
    /^(ActionReducer(Map)?|MetaReducer|(Root)?StoreConfig)$/.test(type.typeName.getText());
  return isOfState ? type.typeArguments : ts.forEachChild(type, stateTypeIn);
}

function isGeneric(type: ts.TypeNode): boolean {
  const name = type.getText();
  return (
    ['any', 'unknown', 'object'].includes(name) ||
    ancestorsOf(type).some(
      (node) =>
        ts.isFunctionLike(node) && node.typeParameters?.some((one) => one.name.text === name),
    )
  );
}
