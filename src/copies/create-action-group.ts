// Makes several action creators of one source, with the names and types that @ngrx/store gives them.

import { type ActionConfig, createAction, type CreatorOf } from './action';

type Joined<Name extends string> = Name extends `${infer Word} ${infer Rest}`
  ? `${Word}${Capitalize<Joined<Rest>>}`
  : Name;

export type ActionGroup<Source extends string, Configs> = {
  [Name in keyof Configs & string as Uncapitalize<Joined<Name>>]: CreatorOf<
    `[${Source}] ${Name}`,
    Configs[Name]
  >;
};

export function createActionGroup<
  Source extends string,
  Configs extends Record<string, ActionConfig>,
>({ source, events }: { source: Source; events: Configs }): ActionGroup<Source, Configs> {
  const group: Record<string, unknown> = {};
  for (const name of Object.keys(events)) {
    const joined = name.trim().replace(/ +(.)/g, (_, first: string) => first.toUpperCase());
    const key = joined.charAt(0).toLowerCase() + joined.slice(1);
    group[key] = createAction(`[${source}] ${name}`, events[name]);
  }
  return group as ActionGroup<Source, Configs>;
}
