// Plain messages with a type, made as @ngrx/store makes its actions. They need no Store.

export interface Action<Type extends string = string> {
  type: Type;
}

export type Creator<Args extends unknown[] = never[], Made extends object = object> = (
  ...args: Args
) => Made;

export type ActionCreator<Type extends string = string, Make extends Creator = Creator> = Make &
  Action<Type>;

export type ActionType<Make> = Make extends ActionCreator
  ? ReturnType<Make> & Action<Make['type']>
  : never;

/** Only carries a type. */
export interface ActionCreatorProps<Props> {
  readonly props: Props;
}

export function props<Props extends object>(): ActionCreatorProps<Props> {
  return { props: {} as Props };
}

export function emptyProps(): ActionCreatorProps<void> {
  return { props: undefined };
}

export type ActionConfig = ActionCreatorProps<unknown> | Creator;

export type CreatorOf<Type extends string, Config> = ActionCreator<
  Type,
  Config extends (...args: infer Args) => infer Props
    ? (...args: Args) => Props & Action<Type>
    : Config extends ActionCreatorProps<void>
      ? () => Action<Type>
      : Config extends ActionCreatorProps<infer Props>
        ? (props: Props) => Props & Action<Type>
        : never
>;

export function createAction<
  Type extends string,
  Config extends ActionConfig = ActionCreatorProps<void>,
>(type: Type, config?: Config): CreatorOf<Type, Config> {
  const given: ActionConfig = config ?? emptyProps();
  const create = (...args: never[]): Action => ({
    ...(typeof given === 'function' ? given(...args) : given.props ? args[0] : {}),
    type,
  });
  return Object.assign(create, { type }) as CreatorOf<Type, Config>;
}
