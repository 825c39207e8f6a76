import { globals } from '../state';
import { Shape } from '../values/shape';
import { LuaTable } from '../values/table';
import type { FunctionDeclaration, TableDeclaration } from './declare';
import { declaredFunction } from './native';

const installed = new Map<string, LuaTable>();

function tableFor({ name, hidden }: TableDeclaration, scope: LuaTable): LuaTable {
  if (name === '_G') return scope;
  const existing = installed.get(name) ?? (hidden ? undefined : scope.getField(name));
  // No other table has the same keys, so shared shapes would be made for nothing.
  const table = existing instanceof LuaTable ? existing : new LuaTable(new Shape([], false));
  installed.set(name, table);
  if (!hidden) scope.setField(name, table);
  return table;
}

export const install = (declaration: TableDeclaration): void => installIn(globals, declaration);

/** `scope` gets what would be globals. */
export function installIn(scope: LuaTable, declaration: TableDeclaration): void {
  const { name: tableName, functions, constants = {}, instances } = declaration;
  const table = tableFor(declaration, scope);

  const forms = new Map<string, FunctionDeclaration[]>();
  for (const form of functions) forms.set(form.name, [...(forms.get(form.name) ?? []), form]);

  instances?.metatable.setField('__index', table);
  for (const [name, group] of forms) {
    const owner = name.startsWith('__') ? instances?.metatable : table;
    const fullName = tableName === '_G' ? name : `${tableName}.${name}`;
    owner?.setField(name, group[0].instance ?? declaredFunction(fullName, group));
  }
  for (const name in constants) table.setField(name, constants[name]);
  declaration.onCreate?.(table);
}
