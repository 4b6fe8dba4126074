// Keeps entities as `ids` and `entities`, in the order and with the names of @ngrx/entity.

type Id = string | number;

export type Comparer<T> = (a: T, b: T) => number;
export type IdSelector<T> = ((entity: T) => string) | ((entity: T) => number);
export type Predicate<T> = (entity: T) => boolean;
export type EntityMap<T> = (entity: T) => T;

export interface Dictionary<T> {
  [id: string]: T | undefined;
}

export interface EntityState<T> {
  ids: string[] | number[];
  entities: Dictionary<T>;
}

export type Update<T> = { id: string; changes: Partial<T> } | { id: number; changes: Partial<T> };
export type EntityMapOne<T> = { id: string; map: EntityMap<T> } | { id: number; map: EntityMap<T> };

export interface EntitySelectors<T, V> {
  selectIds: (state: V) => string[] | number[];
  selectEntities: (state: V) => Dictionary<T>;
  selectAll: (state: V) => T[];
  selectTotal: (state: V) => number;
}

type Operation<T, Argument> = <S extends EntityState<T>>(argument: Argument, state: S) => S;

export interface EntityAdapter<T> {
  selectId: IdSelector<T>;
  sortComparer: Comparer<T> | false;
  getInitialState(): EntityState<T>;
  getInitialState<S extends EntityState<T>>(state: Omit<S, keyof EntityState<T>>): S;
  getSelectors(): EntitySelectors<T, EntityState<T>>;
  getSelectors<V>(selectState: (state: V) => EntityState<T>): EntitySelectors<T, V>;
  addOne: Operation<T, T>;
  addMany: Operation<T, T[]>;
  setOne: Operation<T, T>;
  setMany: Operation<T, T[]>;
  setAll: Operation<T, T[]>;
  updateOne: Operation<T, Update<T>>;
  updateMany: Operation<T, Update<T>[]>;
  upsertOne: Operation<T, T>;
  upsertMany: Operation<T, T[]>;
  mapOne: Operation<T, EntityMapOne<T>>;
  map: Operation<T, EntityMap<T>>;
  removeOne: Operation<T, Id>;
  removeMany: Operation<T, string[] | number[] | Predicate<T>>;
  removeAll<S extends EntityState<T>>(state: S): S;
}

/** A copy of a collection that one operation changes, and which of its parts count as new. */
interface Draft<T> {
  ids: Id[];
  entities: Record<Id, T>;
  hasNewIds: boolean;
  hasNewEntities: boolean;
}

interface Change<T> {
  id: Id;
  changes: Partial<T>;
}

/** What a sorted and an unsorted collection do differently. */
interface Order<T> {
  add(entities: T[], draft: Draft<T>): void;
  set(entity: T, draft: Draft<T>): void;
  update(changes: Change<T>[], draft: Draft<T>): void;
}

export function createEntityAdapter<T>(
  options: { selectId?: IdSelector<T>; sortComparer?: Comparer<T> | false } = {},
): EntityAdapter<T> {
  const selectId = options.selectId ?? ((entity: T) => (entity as unknown as { id: string }).id);
  const sortComparer = options.sortComparer ?? false;
  const { add, set, update } = sortComparer ? sorted(selectId, sortComparer) : unsorted(selectId);

  function upsert(entities: T[], draft: Draft<T>): void {
    const isKnown = (entity: T): boolean => selectId(entity) in draft.entities;
    const added = entities.filter((entity) => !isKnown(entity));
    update(
      entities.filter(isKnown).map((changes) => ({ id: selectId(changes), changes })),
      draft,
    );
    add(added, draft);
  }

  function remove(which: Id[] | Predicate<T>, draft: Draft<T>): void {
    const ids = Array.isArray(which) ? which : draft.ids.filter((id) => which(draft.entities[id]));
    if (!ids.some((id) => id in draft.entities)) return;
    ids.forEach((id) => Reflect.deleteProperty(draft.entities, id));
    draft.ids = draft.ids.filter((id) => id in draft.entities);
    draft.hasNewIds = true;
  }

  return {
    selectId,
    sortComparer,
    getInitialState: (state = {}) => ({ ids: [], entities: {}, ...state }),
    getSelectors: createSelectors,
    addOne: operation((entity: T, draft: Draft<T>) => add([entity], draft)),
    addMany: operation(add),
    setOne: operation(set),
    setMany: operation((entities: T[], draft: Draft<T>) =>
      entities.forEach((one) => set(one, draft)),
    ),
    setAll: operation((entities: T[], draft: Draft<T>) =>
      add(entities, Object.assign(draft, { ids: [], entities: {}, hasNewIds: true })),
    ),
    updateOne: operation((change: Change<T>, draft: Draft<T>) => update([change], draft)),
    updateMany: operation(update),
    upsertOne: operation((entity: T, draft: Draft<T>) => upsert([entity], draft)),
    upsertMany: operation(upsert),
    mapOne: operation(({ id, map }: EntityMapOne<T>, draft: Draft<T>) => {
      if (draft.entities[id]) update([{ id, changes: map(draft.entities[id]) }], draft);
    }),
    map: operation((map: EntityMap<T>, draft: Draft<T>) => {
      const changes = draft.ids.map((id) => ({ id, changes: map(draft.entities[id]) }));
      update(
        changes.filter((one) => one.changes !== draft.entities[one.id]),
        draft,
      );
    }),
    removeOne: operation((id: Id, draft: Draft<T>) => remove([id], draft)),
    removeMany: operation(remove),
    removeAll: (state) => ({ ...state, ids: [], entities: {} }),
  };
}

/** What does not change keeps its identity. */
function operation<T, Argument>(
  change: (argument: Argument, draft: Draft<T>) => void,
): Operation<T, Argument> {
  return (argument, state) => {
    const entities = { ...state.entities } as Record<Id, T>;
    const draft: Draft<T> = {
      ids: [...state.ids],
      entities,
      hasNewIds: false,
      hasNewEntities: false,
    };
    change(argument, draft);
    if (draft.hasNewIds) return { ...state, ids: draft.ids, entities: draft.entities };
    return draft.hasNewEntities ? { ...state, entities: draft.entities } : state;
  };
}

function unsorted<T>(selectId: (entity: T) => Id): Order<T> {
  function set(entity: T, draft: Draft<T>): void {
    const id = selectId(entity);
    if (!(id in draft.entities)) {
      draft.ids.push(id);
      draft.hasNewIds = true;
    }
    draft.entities[id] = entity;
    draft.hasNewEntities = true;
  }

  return {
    set,
    add(entities, draft) {
      for (const entity of entities) if (!(selectId(entity) in draft.entities)) set(entity, draft);
    },
    update(all, draft) {
      const renamed: Record<Id, Id> = {};
      for (const { id, changes } of all.filter((one) => one.id in draft.entities)) {
        const entity = { ...draft.entities[id], ...changes };
        if (selectId(entity) !== id) {
          renamed[id] = selectId(entity);
          Reflect.deleteProperty(draft.entities, id);
          draft.hasNewIds = true;
        }
        draft.entities[selectId(entity)] = entity;
        draft.hasNewEntities = true;
      }
      draft.ids = draft.ids.map((id) => renamed[id] || id);
    },
  };
}

function sorted<T>(selectId: (entity: T) => Id, compare: Comparer<T>): Order<T> {
  /** Each goes ahead of the first of the others that it does not follow. */
  function insert(entities: T[], draft: Draft<T>): void {
    const others = draft.ids;
    let next = 0;
    draft.ids = [];
    for (const entity of entities.sort(compare)) {
      while (next < others.length && !(compare(entity, draft.entities[others[next]]) <= 0))
        draft.ids.push(others[next++]);
      draft.ids.push(selectId(entity));
    }
    draft.ids = draft.ids.concat(others.slice(next));
    entities.forEach((entity) => (draft.entities[selectId(entity)] = entity));
  }

  return {
    add(entities, draft) {
      const added = entities.filter((entity) => !(selectId(entity) in draft.entities));
      insert(added, draft);
      if (added.length) draft.hasNewIds = true;
    },
    set(entity, draft) {
      draft.ids = draft.ids.filter((id) => id !== selectId(entity));
      insert([entity], draft);
      draft.hasNewIds = true;
    },
    update(all, draft) {
      const before = draft.ids;
      const updated: T[] = [];
      for (const { id, changes } of all) {
        if (!(id in draft.entities)) continue;
        const entity = { ...draft.entities[id], ...changes };
        if (selectId(entity) !== id) draft.hasNewIds = true;
        Reflect.deleteProperty(draft.entities, id);
        updated.push(entity);
      }
      if (!updated.length) return;

      const wasTaken = before.map((id) => !(id in draft.entities));
      draft.ids = before.filter((_, i) => !wasTaken[i]);
      insert(updated, draft);
      draft.hasNewEntities = true;
      if (before.some((id, i) => wasTaken[i] && draft.ids[i] !== id)) draft.hasNewIds = true;
    },
  };
}

function createSelectors<T, V>(
  selectState = (state: V) => state as unknown as EntityState<T>,
): EntitySelectors<T, V> {
  let last: (EntityState<T> & { all: T[] }) | undefined;
  return {
    selectIds: (state) => selectState(state).ids,
    selectEntities: (state) => selectState(state).entities,
    selectTotal: (state) => selectState(state).ids.length,
    selectAll(state) {
      const { ids, entities } = selectState(state);
      if (!last || last.ids !== ids || last.entities !== entities)
        last = { ids, entities, all: (ids as Id[]).map((id) => entities[id] as T) };
      return last.all;
    },
  };
}
