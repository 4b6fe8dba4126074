import ts from 'typescript';
import { nodesIn } from '../analysis/syntax';
import { type Draft, isWritten, lineStartOf, splice, type Splice } from './draft';
import { parse } from './read-source';
import { hasCloserOnOwnLine, listIn } from './style';
import type { Style } from './style-model';

const MAX_WRAP_DEPTH = 6;

/** Gives the new parts of a draft the style of its file. `oldLines`, without their indentation, are not wrapped. */
export function imitateStyle(original: Draft, style: Style, oldLines: ReadonlySet<string>): Draft {
  let draft = indent(splice(original, punctuate(original, style)), style);
  for (let depth = 0; depth < MAX_WRAP_DEPTH; depth++) {
    const breaks = wrapLongLines(draft, style, oldLines);
    if (!breaks.length) break;
    draft = indent(splice(draft, breaks), style);
  }
  draft = splice(draft, placeTrailingCommas(draft, style));
  return splice(draft, trimLines(draft, oldLines));
}

function wantsTrailingComma(owner: ts.Node, style: Style): boolean {
  return ts.isCallExpression(owner) ? style.hasCommasAfterArguments : style.hasTrailingCommas;
}

function placeTrailingCommas(draft: Draft, style: Style): Splice[] {
  return touchedNodes(draft)
    .filter(hasCloserOnOwnLine)
    .flatMap((node): Splice[] => {
      const { end, hasTrailingComma } = listIn(node) as ts.NodeArray<ts.Node>;
      const isWanted = wantsTrailingComma(node, style);
      if (
        isWanted === hasTrailingComma ||
        !isWritten(draft, end - 1) ||
        !isWritten(draft, node.end - 1)
      )
        return [];
      return [isWanted ? { start: end, end, text: ',' } : { start: end - 1, end, text: '' }];
    });
}

/** An edit at the end of a line may leave blanks there. */
function trimLines({ path, text }: Draft, oldLines: ReadonlySet<string>): Splice[] {
  const blanks = [...text.matchAll(/^(.*?)([ \t]+)(?=\r?$)/gm)].filter(
    ([line]) => !oldLines.has(line.trimStart() || line),
  );
  const templates = blanks.length
    ? nodesIn(parse(path, text)).filter(ts.isTemplateLiteralToken)
    : [];
  return blanks
    .map(({ index, 0: line, 1: code }) => ({
      start: index + code.length,
      end: index + line.length,
      text: '',
    }))
    .filter(({ start }) => !templates.some((one) => one.getStart() < start && start < one.end));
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
function wrapLongLines(draft: Draft, style: Style, oldLines: ReadonlySet<string>): Splice[] {
  const { text } = draft;
  const { width } = style;
  const wrappedLines = new Set<number>();

  return touchedNodes(draft).flatMap((node): Splice[] => {
    const list = listIn(node);
    if (!list?.length) return [];
    const line = lineStartOf(text, list.pos);
    const lineEnd = line + text.slice(line).search(/\r?\n|$/);
    const isHugged = list.length === 1 && !!listIn(list[0]) && !ts.isCallExpression(list[0]);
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
    const isOld = oldLines.has(text.slice(line, lineEnd).trimStart());
    if (!isLong || isOld || isHugged || holdsOldLines || hasComments || wrappedLines.has(line))
      return [];

    wrappedLines.add(line);
    const comma = !list.hasTrailingComma && wantsTrailingComma(node, style) ? ',' : '';
    return [
      ...list.map((item) => ({ start: item.pos, end: item.getStart(), text: '\n' })),
      { start: list.end, end: closer, text: `${comma}\n` },
    ];
  });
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
