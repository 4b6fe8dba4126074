import ts from 'typescript';
import { append } from '../collections';
import { forEachNode } from './syntax';

export type Holder = ts.ParameterDeclaration | ts.PropertyDeclaration | ts.VariableDeclaration;

/** The nodes of a file that the searches start from. */
export interface Outline {
  readonly calls: ts.CallExpression[];
  readonly classes: ts.ClassLikeDeclaration[];
  /** Object literals with a `provide` key. */
  readonly providers: ts.ObjectLiteralExpression[];
  readonly casts: ts.AssertionExpression[];
  /** The parameters, and the properties and variables that have a type. */
  readonly holders: Holder[];
  readonly names: Map<string, ts.MemberName[]>;
}

const outlines = new WeakMap<ts.SourceFile, Outline>();

/** A file is walked once, however many analyses share it. */
export function outlineOf(file: ts.SourceFile): Outline {
  const outline = outlines.get(file) ?? readOutline(file);
  outlines.set(file, outline);
  return outline;
}

function readOutline(file: ts.SourceFile): Outline {
  const outline: Outline = {
    calls: [],
    classes: [],
    providers: [],
    casts: [],
    holders: [],
    names: new Map(),
  };

  forEachNode(file, (node) => {
    if (ts.isMemberName(node)) append(outline.names, node.text, node);
    else if (ts.isCallExpression(node)) outline.calls.push(node);
    else if (ts.isClassLike(node)) outline.classes.push(node);
    else if (ts.isAssertionExpression(node)) outline.casts.push(node);
    else if (isHolder(node)) outline.holders.push(node);
    else if (ts.isPropertyAssignment(node) && node.name.getText() === 'provide')
      outline.providers.push(node.parent);
    // By Angular's convention, these set up tests.
    return !ts.isMethodDeclaration(node) || !node.name.getText().startsWith('forTesting');
  });
  return outline;
}

function isHolder(node: ts.Node): node is Holder {
  if (ts.isParameter(node)) return ts.isIdentifier(node.name);
  return (
    (ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node)) &&
    !!node.type &&
    ts.isMemberName(node.name)
  );
}
