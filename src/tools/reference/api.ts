// Gathers the declarations of everything that a script can call.
import { engineApi } from '../../api';
import { type FunctionDeclaration, standardLibrary, type TableDeclaration } from '../../lua';
import { isInLua53 } from './lua53';
import type { Services } from '../../runtime/services';

/** All the declarations of one name, merged. */
export interface TableDescription {
  name: string;
  doc: string;
  isGlobal: boolean;
  /** Whether Lua has it, and only what Lua 5.3 lacks is listed. */
  isStandard: boolean;
  /** For each name, its forms. */
  functions: Map<string, FunctionDeclaration[]>;
  fields: NonNullable<TableDeclaration['fields']>;
  constants: Record<string, number | string>;
}

function add(table: TableDescription, declaration: TableDeclaration): void {
  const { functions, fields = [], constants = {} } = declaration;
  for (const name of new Set(functions.map((form) => form.name))) {
    if (isInLua53(table.name, name)) continue;
    table.functions.set(
      name,
      functions.filter((form) => form.name === name),
    );
  }
  table.fields = [...table.fields, ...fields];
  for (const name in constants) if (!isInLua53(table.name, name)) table.constants[name] = constants[name];
}

export function describeApi(): TableDescription[] {
  // A declaration uses its services only in calls.
  const none = {} as Services;
  const standard = standardLibrary(none);
  const tables = new Map<string, TableDescription>();
  for (const declaration of [...standard, ...engineApi(none)]) {
    const { name, doc, hidden } = declaration;
    const isStandard = standard.includes(declaration);
    if (!tables.has(name))
      tables.set(name, {
        name,
        doc,
        isGlobal: !hidden,
        isStandard,
        functions: new Map(),
        fields: [],
        constants: {},
      });
    add(tables.get(name)!, declaration);
  }
  // The screen is described as an image with something more.
  for (const name of tables.get('Image')!.functions.keys()) tables.get('screen')!.functions.delete(name);
  return [...tables.values()]
    .filter(({ functions }) => functions.size > 0)
    .sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
}
