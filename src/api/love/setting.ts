import { fn, type FunctionDeclaration, type LuaType, t } from '../../lua';

/** The pair of functions that set and give one field of an object. */
export function setting<Key extends string, T>(
  setter: string,
  getter: string,
  doc: string,
  type: LuaType<T>,
  owner: Record<NoInfer<Key>, NoInfer<T>>,
  key: Key,
  onChange?: () => void,
): FunctionDeclaration[] {
  const value = (type as LuaType<unknown>)('value');
  return [
    fn(setter, {
      doc,
      params: [value],
      call(given) {
        owner[key] = given as T;
        onChange?.();
      },
    }),
    fn(getter, { doc: `What \`${setter}\` was given.`, results: [value], call: () => owner[key] }),
  ];
}

/** A function whose answer is the same on every platform. */
export function constant(name: string, doc: string, value: boolean | number | string): FunctionDeclaration {
  return fn(name, { doc, results: [t.value('answer')], call: () => value });
}
