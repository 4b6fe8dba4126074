import { isKeyword, upperFirst } from '../../../analysis/names';
import { isPlainName } from '../../../analysis/syntax';
import { follow, type Selector } from '../../../ngrx/selectors/describe-selector';

/** An entity adapter's own names say nothing where a slice holds several collections. */
export function wantedName(selector: Selector): string {
  if (selector.name && !['all', 'ids', 'entities', 'total'].includes(selector.name))
    return selector.name;
  if (selector.kind === 'call') return `${selector.factory.name ?? 'selection'}Signal`;
  const path = selector.kind === 'entities' ? follow(selector.of, [{ key: 'all' }]) : selector;
  const keys = path.kind === 'path' ? path.steps.slice(-2).map(({ key }) => key) : [];
  const words = keys.filter(isPlainName).map((word, i) => (i ? upperFirst(word) : word));
  return words.join('').replace(/^_+/, '') || (selector.name ?? 'selection');
}

/** Its Observable will have the same name with `$`, so that has to be free too. */
export function freeMemberName(wanted: string, taken: ReadonlySet<string>): string {
  const isFree = (name: string): boolean =>
    !taken.has(name) && !taken.has(`${name}$`) && !isKeyword(name);
  let name = isFree(wanted) ? wanted : `selected${upperFirst(wanted)}`;
  for (let n = 2; !isFree(name); n++) name = `${wanted}${n}`;
  return name;
}
