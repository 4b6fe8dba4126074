import { strings } from '@angular-devkit/core';
import type * as Compiler from '@angular/compiler';
import ts from 'typescript';
import { ClassFamilies } from '../../analysis/class-families';
import { upperFirst } from '../../analysis/names';
import { isNameChain, isNamed, usesThis, writeTo } from '../../analysis/syntax';
import { Templates } from '../../analysis/templates';
import { remember } from '../../collections';
import { append, quote, replaceRange } from '../../edits';
import { readCreator } from '../../ngrx/actions/action-creator';
import { requireInstalled } from '../../program/packages';
import { type Job, NO_RESULT, type PartResult } from '../part';
import { findStoresOfTemplates } from './find-callers';
import { accessesOf } from './member-users';
import { findStoreCalls, type StoreCall } from './template-store-calls';

/** Moves each call that a template makes on a Store into a member of its class, where it is a caller like any other. */
export function liftTemplateCalls(job: Job): PartResult {
  const { index, fileSystem } = job;
  const holders = findStoresOfTemplates(job) as ts.NamedDeclaration[];
  const compiler = holders.length
    ? requireInstalled<typeof Compiler>(fileSystem, '@angular/compiler')
    : undefined;
  if (!compiler) return NO_RESULT;

  const templates = new Templates(index);
  const families = new ClassFamilies(index);
  const edits = holders.flatMap((holder) => {
    const owner = ts.findAncestor(holder, ts.isClassDeclaration);
    const template = owner && !job.heldBack(holder) && templates.of(owner);
    if (!template) return [];
    if (
      templates
        .all()
        .some((other) => other !== template && other.offset === 0 && other.file === template.file)
    )
      return [];

    const store = holder.name?.getText() ?? '';
    const members = new Map<string, { use: string; code: string } | undefined>();
    const replacements = findStoreCalls(compiler, template, store).flatMap((call) => {
      const key = JSON.stringify([call.method, call.keys, call.names, call.args !== undefined]);
      const member = remember(members, key, () => writeMember(job, families, owner, store, call));
      const { file, offset } = template;
      return member
        ? replaceRange(file, offset + call.start, offset + call.end, member.use + (call.args ?? ''))
        : [];
    });
    const added = [...members.values()].flatMap((member) => member?.code ?? []);
    return added.length ? [...replacements, append(owner, ...added)] : [];
  });
  return { edits, notes: [] };
}

function writeMember(
  { evaluator }: Job,
  families: ClassFamilies,
  owner: ts.ClassDeclaration,
  store: string,
  { method, keys, names = [], args }: StoreCall,
): { use: string; code: string } | undefined {
  // A template names a selector or a creator through a field that only holds it.
  const [first, ...rest] = names;
  const field = owner.members.filter(ts.isPropertyDeclaration).find(isNamed(first));
  const value = field?.initializer;
  const isFixed =
    value &&
    isNameChain(value) &&
    !usesThis(value) &&
    !ts.getDecorators(field) &&
    !accessesOf(owner, first).some(writeTo);
  if (!keys && !isFixed) return undefined;

  const target = keys ? keys.map(quote).join(', ') : [value?.getText(), ...rest].join('.');
  const word = strings.camelize(
    ((keys ?? names).at(-1) ?? method).replace(/^select(?=[A-Z])/, '').replace(/[^\w]+/g, '-'),
  );
  const name = families.claimName(
    owner,
    method === 'dispatch' ? `dispatch${upperFirst(word)}` : word + (method === 'select' ? '$' : ''),
    method === 'select' ? '' : 'Signal',
  );
  if (args === undefined)
    return method === 'dispatch'
      ? undefined
      : { use: name, code: `protected readonly ${name} = this.${store}.${method}(${target});` };

  const creator =
    method === 'dispatch' && value
      ? rest.reduce((of, key) => evaluator.member(of, key), evaluator.evaluate(value))
      : undefined;
  const form = creator?.kind === 'creator' ? readCreator(evaluator, creator).form : undefined;
  const [parameters, passed] =
    form === 'no props'
      ? ['', '']
      : form === 'props'
        ? [`props: Parameters<typeof ${target}>[0]`, 'props']
        : [`...args: Parameters<typeof ${target}>`, '...args'];
  const call = `this.${store}.${method}(${target}(${passed}));`;
  return {
    use: name,
    code: `\nprotected ${name}(${parameters})${method === 'dispatch' ? `: void {\n${call}` : ` {\nreturn ${call}`}\n}`,
  };
}
