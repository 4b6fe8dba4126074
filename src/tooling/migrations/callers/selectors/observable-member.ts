import ts from 'typescript';
import { fromSignals } from '../../bridge';
import type { Member } from './member';
import { writeSignature } from './write-signature';

const TO_SYNC_OBSERVABLE = fromSignals('toSyncObservable');

/** `total$` for `total`. Absent if that name is taken, since a mock store pairs the two by it. */
export function observableOf(member: Member): Member | undefined {
  const { store, name, factory } = member;
  const observable = store.add(`${name}$`, {
    feature: 'observables',
    code: factory ? writeMethod(name, factory) : `${TO_SYNC_OBSERVABLE}(store.${name})`,
    needs: [member],
    edits: [],
    factory,
  });
  return observable.name === `${name}$` ? observable : undefined;
}

function writeMethod(name: string, factory: ts.FunctionLikeDeclaration): string {
  const { parameters, typeParameters } = factory;
  const isNamed = parameters.every(
    (one) => ts.isIdentifier(one.name) && !['store', 'injector'].includes(one.name.text),
  );
  const types = typeParameters ? `<${typeParameters.map((one) => one.name.text).join(', ')}>` : '';
  const args = parameters.map((one) => `${one.dotDotDotToken ? '...' : ''}${one.name.getText()}`);
  const [signature, call] = isNamed
    ? [writeSignature(factory).text, `${types}(${args.join(', ')})`]
    : [`(...args: Parameters<typeof store.${name}>)`, '(...args)'];
  return `${signature} => ${TO_SYNC_OBSERVABLE}(store.${name}${call}, { injector })`;
}
