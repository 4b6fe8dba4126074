import { posix } from 'node:path';
import ts from 'typescript';
import { groupBy } from '../collections';
import { decode } from '../program/text-file';
import { decoratorOf } from './angular-class';
import type { CodeIndex } from './code-index';
import { propertyOf } from './syntax';

export interface Template {
  readonly owner: ts.ClassLikeDeclaration;
  readonly file: string;
  /** Where `text` starts in the file. */
  readonly offset: number;
  readonly text: string;
}

/** The templates of the workspace's components, inline or in files. */
export class Templates {
  private readonly read = new Map<ts.Node, Template | undefined>();
  private byWord?: Map<string, Template[]>;

  constructor(private readonly index: CodeIndex) {}

  /** There is none for a component whose template is computed, or whose file is missing. */
  of(owner: ts.ClassLikeDeclaration): Template | undefined {
    if (!this.read.has(owner)) this.read.set(owner, this.readTemplate(owner));
    return this.read.get(owner);
  }

  all(): Template[] {
    return this.index.classes.flatMap((owner) => this.of(owner) ?? []);
  }

  /** The templates that may hold a component, a directive or a pipe. */
  using(owner: ts.ClassLikeDeclaration): Template[] {
    const byWord = (this.byWord ??= groupBy(this.all(), ({ text }) => wordsOf(text)));
    return [...new Set(namesInTemplates(owner).flatMap((name) => byWord.get(name) ?? []))];
  }

  private readTemplate(owner: ts.ClassLikeDeclaration): Template | undefined {
    const [config] = decoratorOf(owner, 'Component')?.arguments ?? [];
    const [inline, url] = ['template', 'templateUrl'].map((key) => propertyOf(config, key));
    const { fileName } = owner.getSourceFile();

    if (inline && ts.isStringLiteralLike(inline)) {
      const text = inline.getText().slice(1, -1);
      return { owner, file: fileName, offset: inline.getStart() + 1, text };
    }
    if (!url || !ts.isStringLiteralLike(url)) return undefined;
    const file = posix.join(fileName, '..', url.text);
    const { fileSystem } = this.index.project;
    const bytes = fileSystem.isFile(file) ? fileSystem.read(file) : undefined;
    return bytes && { owner, file, offset: 0, text: decode(bytes).text };
  }
}

/** The words of a selector, or the name of a pipe. */
export function namesInTemplates(owner: ts.ClassLikeDeclaration): string[] {
  const [config] = decoratorOf(owner, 'Component', 'Directive', 'Pipe')?.arguments ?? [];
  const selector = propertyOf(config, 'selector') ?? propertyOf(config, 'name');
  return wordsOf(selector?.getText() ?? '');
}

export const wordsOf = (text: string): string[] => text.match(/[\w-]+/g) ?? [];
