import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { decode } from '../project/text-file';
import { type Import, renderImports, toClause, topLevelNames, toSpecifier } from './imports';

/** Collects changes to one file, and writes them in its own encoding, line ends, quotes and layout. */
export class SourceEditor {
  private edits: { start: number; end: number; text: string }[] = [];
  private readonly imports: Import[] = [];
  private readonly eol: string;

  constructor(private file: ts.SourceFile) {
    this.eol = file.text.includes('\r\n') ? '\r\n' : '\n';
  }

  replace(node: ts.Node, text: string): void {
    this.edits.push({ start: node.getStart(), end: node.end, text });
  }

  /** Joins list items as they would be laid out in the place of `item`. */
  joinLike(item: ts.Node, texts: readonly string[]): string {
    return texts.join(`,${this.gapBefore(item)}`);
  }

  insertAfter(item: ts.Node, texts: readonly string[]): void {
    const gap = this.gapBefore(item);
    // A comment at the end of the line stays with its item.
    const commented = gap === ' ' ? null : /^,[ \t]*\/\/.*/.exec(this.file.text.slice(item.end));
    const at = item.end + (commented?.[0].length ?? 0);
    this.edits.push({
      start: at,
      end: at,
      text: texts.map((text) => (commented ? `${gap}${text},` : `,${gap}${text}`)).join(''),
    });
  }

  append(list: ts.NodeArray<ts.Node>, texts: readonly string[]): void {
    const last = list.at(-1);
    if (last) this.insertAfter(last, texts);
    else this.edits.push({ start: list.pos, end: list.pos, text: texts.join(', ') });
  }

  /** Removes a list item and one comma, but no comment. */
  remove(item: ts.Node): void {
    const { text } = this.file;
    const [before, after] = [text.slice(0, item.getStart()), text.slice(item.end)];
    const comma = /^\s*,/.exec(after)?.[0] ?? '';
    const lead = (comma ? /(\r?\n)?[ \t]*$/ : /(,\s*)?$/).exec(before.slice(-200))?.[0] ?? '';
    const trail = comma && !lead ? (/^ */.exec(after.slice(comma.length))?.[0] ?? '') : '';
    // Taking the line break away would pull what follows into a comment above.
    const keepsLead =
      lead.includes('\n') &&
      !/^[ \t]*\r?\n/.test(after.slice(comma.length)) &&
      /\/\/.*\s*$/.test(before.slice(-200));
    this.edits.push({
      start: before.length - (keepsLead ? 0 : lead.length),
      end: item.end + comma.length + trail.length,
      text: '',
    });
  }

  addImports(...imports: Import[]): void {
    this.imports.push(...imports);
  }

  save(tree: Tree): void {
    const { fileName } = this.file;
    const usedBefore = this.usedNames();
    this.apply();
    this.imports.forEach((wanted) => this.addImport(wanted));

    const usedNow = this.usedNames();
    [...usedBefore].filter((name) => !usedNow.has(name)).forEach((name) => this.removeImport(name));
    tree.overwrite(fileName, decode(tree.read(fileName) ?? Buffer.alloc(0)).encode(this.file.text));
  }

  private addImport(wanted: Import): void {
    const { fileName, statements } = this.file;
    const specifier = toSpecifier(fileName, wanted.from);
    const declarations = statements.filter(ts.isImportDeclaration);
    const sameSource = declarations.filter(
      ({ moduleSpecifier, importClause }) =>
        moduleSpecifier.getText().slice(1, -1) === specifier && !importClause?.isTypeOnly,
    );

    const taken = topLevelNames(this.file).get(wanted.as ?? wanted.name);
    if (ts.findAncestor(taken, (node) => sameSource.some((declaration) => declaration === node)))
      return;
    if (taken)
      throw new SchematicsException(
        `${fileName} already has something named ${wanted.name}. Rename it, and run this again.`,
      );

    const bindings = sameSource
      .flatMap(({ importClause }) => importClause?.namedBindings ?? [])
      .find(ts.isNamedImports);
    if (bindings) {
      this.append(bindings.elements, [toClause(wanted)]);
    } else {
      const isLocal = (text: string): boolean => /^['"]?\./.test(text);
      const previous = declarations
        .filter(({ moduleSpecifier }) => isLocal(specifier) || !isLocal(moduleSpecifier.getText()))
        .at(-1);
      const statement = renderImports(fileName, [wanted])[0].replace(
        /;$/,
        previous && !previous.getText().endsWith(';') ? '' : ';',
      );
      const at = previous
        ? previous.end + (/^[ \t]*\/\/.*/.exec(this.file.text.slice(previous.end))?.[0].length ?? 0)
        : statements[0].getStart();
      this.edits.push({
        start: at,
        end: at,
        text: previous ? this.eol + statement : statement + this.eol,
      });
    }
    this.apply();
  }

  private removeImport(name: string): void {
    const binding = topLevelNames(this.file).get(name);
    const statement = ts.findAncestor(binding, ts.isImportDeclaration);
    if (!binding || !statement) return;

    if (statement.importClause?.name && statement.importClause.namedBindings) return;
    if (ts.isImportSpecifier(binding) && binding.parent.elements.length > 1) this.remove(binding);
    else
      this.edits.push({
        start: statement.getStart(),
        end:
          statement.end +
          (this.file.text.startsWith(this.eol, statement.end) ? this.eol.length : 0),
        text: '',
      });
    this.apply();
  }

  private usedNames(): Set<string> {
    const names = new Set<string>();
    const visit = (node: ts.Node): void => {
      const isKey =
        (ts.isPropertyAccessExpression(node.parent) || ts.isPropertyAssignment(node.parent)) &&
        node.parent.name === node;
      if (ts.isIdentifier(node) && !isKey) names.add(node.text);
      if (!ts.isImportDeclaration(node)) ts.forEachChild(node, visit);
    };
    this.file.statements.forEach(visit);
    return names;
  }

  private gapBefore(item: ts.Node): string {
    const start = item.getStart();
    const indent = this.file.text.slice(this.file.text.lastIndexOf('\n', start) + 1, start);
    return indent.trim() ? ' ' : this.eol + indent;
  }

  private apply(): void {
    const usesDoubleQuotes = this.file.statements
      .find(ts.isImportDeclaration)
      ?.moduleSpecifier.getText()
      .startsWith('"');
    const text = this.edits
      .sort((a, b) => b.start - a.start)
      .reduce((text, edit) => {
        const inserted =
          usesDoubleQuotes && !edit.text.includes('"') ? edit.text.replaceAll("'", '"') : edit.text;
        return text.slice(0, edit.start) + inserted + text.slice(edit.end);
      }, this.file.text);
    this.edits = [];
    this.file = ts.createSourceFile(this.file.fileName, text, ts.ScriptTarget.Latest, true);
  }
}

/** The editors of one run. Nothing is written before `save`. */
export class Editors {
  private readonly editors = new Map<ts.SourceFile, SourceEditor>();

  of(node: ts.Node): SourceEditor {
    const file = node.getSourceFile();
    const editor = this.editors.get(file) ?? new SourceEditor(file);
    this.editors.set(file, editor);
    return editor;
  }

  save(tree: Tree): void {
    this.editors.forEach((editor) => editor.save(tree));
  }
}
