import { type Cell, type Code, isComputed, type Statement, statementsOf, type Value } from './code';

/** Removes the values that nothing uses, and the stores that nothing loads. */
export function prune(code: Code): Code {
  const stores = new Map<Cell, Statement[]>();
  const live = new Set<Statement | Value>();
  for (const statement of statementsOf(code)) {
    if (statement.kind === 'store') {
      if (!stores.has(statement.cell)) stores.set(statement.cell, []);
      stores.get(statement.cell)!.push(statement);
    } else if (!isComputed(statement)) live.add(statement);
  }
  // A set's iterator also visits what is added meanwhile.
  for (const node of live) {
    if ('args' in node) for (const arg of node.args) live.add(arg);
    if (node.kind !== 'load') continue;
    for (const store of stores.get(node.cell) ?? []) live.add(store);
    stores.delete(node.cell);
  }
  const sweep = (body: Statement[]): Statement[] =>
    body.filter((statement) => {
      if ('body' in statement) statement.body = sweep(statement.body);
      if ('otherwise' in statement) statement.otherwise = sweep(statement.otherwise);
      return live.has(statement);
    });
  for (const procedure of code.procedures) procedure.body = sweep(procedure.body);
  return code;
}
