// Gathers the declarations of everything that a script can call.
import { MessageChannel } from 'node:worker_threads';
import { engineApi } from '../../api';
import { Game } from '../../runtime/game';
import { HostLink } from '../../platform/desktop/worker/host-link';
import { defaultSetup } from '../../runtime/setup';
import { type FunctionDeclaration, standardLibrary, type TableDeclaration } from '../../lua';
import { packageRoot } from '../../platform/desktop/package-root';
import { isInLua53 } from './lua53';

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

/** Declarations are bound to a game, so this makes one that is never started. */
function idleGame(): Game {
  const { port1, port2 } = new MessageChannel();
  const folder = packageRoot;
  const location = { root: { folder }, script: '', directory: '.', name: 'idle', saveFolder: folder };
  const host = new HostLink({ calls: port1, events: port1, replied: new Int32Array(1) });
  port2.unref();
  return new Game({ ...defaultSetup(location, {}), headless: true }, host);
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
  const game = idleGame();
  const standard = standardLibrary(game);
  const tables = new Map<string, TableDescription>();
  for (const declaration of [...standard, ...engineApi(game)]) {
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
