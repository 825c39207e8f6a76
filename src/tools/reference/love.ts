// What is provided of LÖVE's API, as one table. LÖVE's own manual says what each function does.
import { loveApi } from '../../api/love';
import type { Services } from '../../runtime/services';
import { GENERATED, markdownTable } from './pages';

export function lovePage(): string {
  const provided = new Map<string, string[]>();
  for (const { name, functions } of loveApi({} as Services).tables) {
    const names = functions.map((form) => form.name).filter((each) => !each.startsWith('_'));
    if (/^love\b/.test(name) && names.length > 0)
      provided.set(name, [...(provided.get(name) ?? []), ...names]);
  }
  const rows = (isType: boolean): string[][] =>
    [...provided.keys()]
      .filter((name) => /\.[A-Z]/.test(name) === isType)
      .sort()
      .map((name) => [
        `\`${isType ? name.slice('love.'.length) : name}\``,
        [...new Set(provided.get(name))].sort().join(', '),
      ]);
  return `${[
    GENERATED,
    '# What LÖVE games get',
    'The functions of LÖVE 11 that the engine provides. A type also has the methods of the types that it extends.',
    markdownTable(['Module', 'Functions'], ...rows(false)),
    markdownTable(['Type', 'Methods'], ...rows(true)),
  ].join('\n\n')}\n`;
}
