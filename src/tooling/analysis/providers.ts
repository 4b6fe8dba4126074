import type { CodeIndex } from './code-index';
import { apiOf, calledApiOf, either, optionsOf, unknown, type Value } from './values/values';

/** The values that the project provides for a token of its own, or for a library's by name. */
export function findProvided(index: CodeIndex, token: Value | string): Value[] {
  const { evaluator } = index;

  return index.outline.providers.flatMap((node) => {
    const provider = evaluator.evaluate(node);
    const provided = evaluator.member(provider, 'provide');
    if (provider.kind !== 'object' || (provided !== token && apiOf(provided) !== token)) return [];

    const [useValue, useFactory, useClass] = ['useValue', 'useFactory', 'useClass'].map((key) =>
      provider.members.get(key)?.(),
    );
    if (useClass?.kind === 'class') return { kind: 'instance', node, of: useClass, args: [] };
    return useValue ?? (useFactory ? evaluator.call(useFactory, [], node) : unknown(node));
  });
}

/** Replaces an `InjectionToken` with what its providers or its factory give. */
export function throughToken(index: CodeIndex, value: Value): Value {
  return either(
    value.node,
    optionsOf(value).flatMap((option) => {
      if (option.kind !== 'call' || calledApiOf(option) !== '@angular/core:InjectionToken')
        return option;

      const provided = findProvided(index, option);
      const factory = option.args[1] && index.evaluator.member(option.args[1], 'factory');
      return provided.length
        ? provided
        : factory
          ? index.evaluator.call(factory, [], option.node)
          : unknown(option.node);
    }),
  );
}
