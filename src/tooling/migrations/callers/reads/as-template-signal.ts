import type * as Compiler from '@angular/compiler';
import ts from 'typescript';
import { decoratorOf, instanceAt, wordPattern } from '../../../analysis/angular-class';
import { declarationOf } from '../../../analysis/declarations';
import { findAll, isAssignment, isTypeNamed, propertyOf } from '../../../analysis/syntax';
import type { Template } from '../../../analysis/templates';
import { isAny, typeAt } from '../../../analysis/types';
import { type Edit, imported, remove, replace, replaceRange } from '../../../edits';
import type { Selection } from '../../../ngrx/store-calls/store-call';
import { requireInstalled } from '../../../program/packages';
import type { Context } from '../change';
import { accessesOf, isUsedIndirectly, isUsedOutside } from '../member-users';
import { snapshotHasStyleId } from '../specs/snapshots';
import { findTemplateUses, type TemplateUses } from './async-pipes';
import type { ReadForm } from './read-form';

/** Names that a template or a class does not take for a field. */
const RESERVED =
  /^(as|constructor|else|false|if|in|instanceof|let|null|this|true|typeof|undefined|var|void)$/;

/** A field that holds a selection, and the `this.field` that a constructor assigns it to. */
interface Field {
  readonly owner: ts.ClassDeclaration;
  readonly declaration: ts.PropertyDeclaration;
  readonly assigned?: ts.PropertyAccessExpression;
  readonly cast?: ts.TypeNode;
}

/** Turns fields that only feed `| async` into signals, and their pipes into calls. */
export class TemplateSignals {
  private readonly uses = new Map<Template, TemplateUses | undefined>();
  private readonly pipesLeft = new Map<ts.ClassDeclaration, number>();

  constructor(private readonly context: Context) {}

  formFor(selection: Selection): ReadForm | undefined {
    const { context } = this;
    const { whole, operators } = selection;
    const field = operators.length ? undefined : findField(whole);
    const template = field && context.templates.of(field.owner);
    if (!field || !template) return undefined;

    const { owner, declaration, assigned, cast } = field;
    const name = declaration.name.getText();
    if (!wordPattern(name).test(template.text)) return undefined;
    const uses = this.usesIn(template);
    if (!uses) return undefined;

    const pipes = uses.pipedFields.filter((pipe) => pipe.field === name);
    const isOnlyPiped =
      pipes.length > 0 &&
      !uses.otherReads.has(name) &&
      !uses.declared.has(name) &&
      !ts.getDecorators(declaration)?.length &&
      !isUsedIndirectly(owner, name) &&
      !wordPattern(name).test(metadataOf(owner)) &&
      accessesOf(owner, name).every((access) => access === assigned);
    // The id of a translated text may depend on its expressions.
    if (!isOnlyPiped || uses.translated.has(name)) return undefined;

    const types = [declaration.type, cast].filter((type) => !!type);
    if (!types.every((type) => isTypeNamed(type, 'Observable'))) return undefined;
    const isShared = context.templates
      .all()
      .some((other) => other !== template && other.offset === 0 && other.file === template.file);
    if (
      isShared ||
      mayBeRequired(context, owner, name) ||
      context.families.subclassesOf(owner).length ||
      isUsedOutside(context, owner, declaration) ||
      snapshotHasStyleId(context, owner)
    )
      return undefined;

    return (signal) => {
      const newName = this.rename(owner, name);
      const call = `${uses.declared.has(newName) ? 'this.' : ''}${newName}()`;
      const isNeverNull = types.some((type) => hasNoNull(context, type.typeArguments?.[0]));
      this.pipesLeft.set(owner, (this.pipesLeft.get(owner) ?? uses.asyncCount) - pipes.length);

      return [
        replace(whole, signal),
        replace(declaration.name, newName),
        ...(assigned ? [replace(assigned.name, newName)] : []),
        ...types.map(({ typeName }) => replace(typeName, imported('Signal', '@angular/core'))),
        ...pipes.map(({ start, end }) => {
          // The pipe added a null to the type, which `!` took away again.
          const isAsserted = isNeverNull && /^!(?!=)/.test(template.text.slice(end, end + 2));
          return replaceRange(
            template.file,
            template.offset + start,
            template.offset + end + Number(isAsserted),
            call,
          );
        }),
      ];
    };
  }

  /** Call it after the forms: Angular warns of an import that the template no longer uses. */
  removeUnusedPipes(): Edit[] {
    return [...this.pipesLeft].flatMap(([owner, left]) => {
      const imports = propertyOf(decoratorOf(owner, 'Component')?.arguments[0], 'imports');
      if (left || !imports || !ts.isArrayLiteralExpression(imports)) return [];
      const pipes = imports.elements.filter((one) => one.getText() === 'AsyncPipe');
      return pipes.map((pipe) => remove(imports.elements.length === 1 ? imports.parent : pipe));
    });
  }

  private usesIn(template: Template): TemplateUses | undefined {
    if (!this.uses.has(template)) {
      // The workspace's own compiler knows the syntax that its templates are written in.
      const compiler = requireInstalled<typeof Compiler>(
        this.context.fileSystem,
        '@angular/compiler',
      );
      this.uses.set(template, compiler && findTemplateUses(compiler, template));
    }
    return this.uses.get(template);
  }

  private rename(owner: ts.ClassDeclaration, name: string): string {
    const bare = name.replace(/(?<=.)\$$/, '');
    if (bare === name) return name;
    const wanted = RESERVED.test(bare) ? `${bare}Signal` : bare;
    return this.context.families.claimName(owner, wanted, 'Signal');
  }
}

function findField(selection: ts.Expression): Field | undefined {
  const value = ts.isAsExpression(selection.parent) ? selection.parent : selection;
  const cast = value !== selection ? (value as ts.AsExpression).type : undefined;
  const { parent } = value;
  const owner = instanceAt(value);
  if (!owner) return undefined;
  if (ts.isPropertyDeclaration(parent)) return { owner, declaration: parent, cast };

  if (!isAssignment(parent) || !ts.isPropertyAccessExpression(parent.left)) return undefined;
  // Anywhere else the field may still be unset when the template runs, which only the pipe allows.
  const method = parent.parent.parent.parent;
  const isAtStart =
    ts.isConstructorDeclaration(method) ||
    (ts.isMethodDeclaration(method) && method.name.getText() === 'ngOnInit');
  if (!isAtStart || !isSureToRun(method, parent)) return undefined;

  const assigned = parent.left;
  const declaration = owner.members
    .filter(ts.isPropertyDeclaration)
    .find(({ name }) => `this.${name.getText()}` === assigned.getText());
  return declaration && !declaration.initializer && !declaration.questionToken
    ? { owner, declaration, assigned, cast }
    : undefined;
}

function isSureToRun(method: ts.FunctionLikeDeclaration, assignment: ts.Node): boolean {
  const isExit = (node: ts.Node): node is ts.Node =>
    ts.isReturnStatement(node) ||
    ts.isAwaitExpression(node) ||
    (ts.isIdentifier(node) && node.text === 'detectChanges');
  return !findAll(method, isExit).some(
    (exit) => exit.pos < assignment.pos && ts.findAncestor(exit, ts.isFunctionLike) === method,
  );
}

function hasNoNull({ checker }: Context, written: ts.TypeNode | undefined): boolean {
  const type = written && typeAt(checker, written);
  return (
    !!type && !isAny(type) && !type.isTypeParameter() && checker.getNonNullableType(type) === type
  );
}

/** `host` and `inputs` name fields in strings. */
function metadataOf(owner: ts.ClassDeclaration): string {
  const [config] = decoratorOf(owner, 'Component')?.arguments ?? [];
  return ['host', 'inputs', 'outputs'].map((key) => propertyOf(config, key)?.getText()).join();
}

/** By an interface of the app that the class implements. */
function mayBeRequired({ checker }: Context, owner: ts.ClassDeclaration, name: string): boolean {
  return (owner.heritageClauses ?? [])
    .flatMap(({ types }) => types)
    .some(({ expression }) => {
      const declaration = ts.isIdentifier(expression) && declarationOf(checker, expression);
      return declaration && checker.getTypeAtLocation(declaration).getProperty(name);
    });
}
