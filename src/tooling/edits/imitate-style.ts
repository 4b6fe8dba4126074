import ts from 'typescript';
import { type Draft, isWritten, lineStartOf, splice, type Splice } from './draft';
import { parse } from './read-source';
import type { Style } from './style';

const MAX_WRAP_DEPTH = 6;

/** Gives the new parts of a draft the style of its file. The other lines stay as they are. */
export function imitateStyle(original: Draft, style: Style): Draft {
  let draft = indent(splice(original, punctuate(original, style)), style);
  for (let depth = 0; depth < MAX_WRAP_DEPTH; depth++) {
    const breaks = wrapLongLines(draft, style);
    if (!breaks.length) break;
    draft = indent(splice(draft, breaks), style);
  }
  return draft;
}

/** The nodes that hold new text, outermost first. */
function touchedNodes({ path, text, written }: Draft): ts.Node[] {
  const nodes: ts.Node[] = [parse(path, text)];
  for (const node of nodes) {
    ts.forEachChild(node, (child) => {
      if (written.some(({ start, end }) => start < child.end && child.getStart() < end))
        nodes.push(child);
    });
  }
  return nodes;
}

function punctuate(draft: Draft, { quote, hasSemicolons }: Style): Splice[] {
  const { text } = draft;
  return touchedNodes(draft).flatMap((node): Splice[] => {
    const [start, end] = [node.getStart(), node.end];
    if (ts.isStringLiteral(node) && isWritten(draft, start, end) && !/['"]/.test(node.text))
      return [{ start, end, text: quote + text.slice(start + 1, end - 1) + quote }];

    const isSpareSemicolon =
      !hasSemicolons &&
      text[end - 1] === ';' &&
      isWritten(draft, end - 1) &&
      /^[ \t]*(\r?\n\s*([\w@}]|\/[/*]|$)|$)/.test(text.slice(end));
    return isSpareSemicolon ? [{ start: end - 1, end, text: '' }] : [];
  });
}

/** Puts the items of the outermost list on each long line on lines of their own. */
function wrapLongLines(draft: Draft, { hasTrailingCommas, width }: Style): Splice[] {
  const { text } = draft;
  const wrappedLines = new Set<number>();

  return touchedNodes(draft).flatMap((node): Splice[] => {
    const list = wrappableListOf(node);
    if (!list?.length) return [];
    const line = lineStartOf(text, list.pos);
    const lineEnd = line + text.slice(line).search(/\r?\n|$/);
    const isHugged =
      list.length === 1 && !!wrappableListOf(list[0]) && !ts.isCallExpression(list[0]);
    const closer = node.end - 1;
    const endsOnLine = closer < lineEnd || (list.length > 1 && list[1].getStart() < lineEnd);
    const isLong = lineEnd - line > width && endsOnLine && closer - line > width / 2;
    const hasComments = /\/[/*]/.test(
      [
        ...list.map((item) => text.slice(item.pos, item.getStart())),
        text.slice(list.end, closer),
      ].join(),
    );
    // The old lines of its items would be left behind at their indentation.
    const holdsOldLines = closer > lineEnd && !isWritten(draft, lineEnd, closer);
    if (!isLong || isHugged || holdsOldLines || hasComments || wrappedLines.has(line)) return [];

    wrappedLines.add(line);
    const comma = hasTrailingCommas && !list.hasTrailingComma ? ',' : '';
    return [
      ...list.map((item) => ({ start: item.pos, end: item.getStart(), text: '\n' })),
      { start: list.end, end: closer, text: `${comma}\n` },
    ];
  });
}

function wrappableListOf(node: ts.Node): ts.NodeArray<ts.Node> | undefined {
  if (ts.isCallExpression(node)) return node.arguments;
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  return ts.isArrayLiteralExpression(node) || ts.isNamedImports(node) ? node.elements : undefined;
}

/** Lets TypeScript's formatter indent the lines that start in new text. */
function indent(draft: Draft, style: Style): Draft {
  const { path, text } = draft;
  const service = ts.createLanguageService(
    {
      getCompilationSettings: () => ({}),
      getScriptFileNames: () => [path],
      getScriptVersion: () => '',
      getScriptSnapshot: () => ts.ScriptSnapshot.fromString(text),
      getCurrentDirectory: () => '/',
      getDefaultLibFileName: () => '',
      readFile: () => text,
      fileExists: (name) => name === path,
    },
    undefined,
    ts.LanguageServiceMode.Syntactic,
  );
  const size = style.indent === '\t' ? 4 : style.indent.length;
  const changes = service.getFormattingEditsForDocument(path, {
    ...ts.getDefaultFormatCodeSettings('\n'),
    indentSize: size,
    tabSize: size,
    convertTabsToSpaces: style.indent !== '\t',
  });

  return splice(
    draft,
    changes
      .filter(
        ({ span: { start }, newText }) =>
          start === lineStartOf(text, start) && !newText.trim() && isWritten(draft, start - 1),
      )
      .map(({ span: { start, length }, newText }) => ({
        start,
        end: start + length,
        text: newText,
      })),
  );
}
