// The API as a definition file for the Lua language server.
import type { FunctionDeclaration, Slot } from '../../lua';
import type { TableDescription } from './api';
import { defaultOf, isKeyword, isOptional, qualifiedName, slotName, writtenParams } from './signature';

const OPERATORS = /^__(add|sub|mul|div|unm)$/;

const marked = (slot: Slot): string => slotName(slot) + (isOptional(slot) ? '?' : '');

function paramLine(slot: Slot): string {
  const fallback = defaultOf(slot);
  return `---@param ${marked(slot)} ${slot.type.notation}${fallback === undefined ? '' : ` # Default: ${fallback}`}`;
}

function resultLine(slot: Slot): string {
  return `---@return ${slot.type.notation}${isOptional(slot) ? '|nil' : ''} ${slotName(slot)}`;
}

function functionStub(table: string, form: FunctionDeclaration): string[] {
  const params = isKeyword(form.name) ? form.params : writtenParams(form);
  const list = params.map(slotName).join(', ');
  return [
    `---${form.doc}`,
    ...params.map(paramLine),
    ...form.results.map(resultLine),
    isKeyword(form.name)
      ? `${table}["${form.name}"] = function(${list}) end`
      : `function ${qualifiedName(table, form)}(${list}) end`,
    '',
  ];
}

function operatorLine({ name, params, results }: FunctionDeclaration): string {
  const operand = params.length > 1 ? `(${params[1].type.notation})` : '';
  return `---@operator ${name.slice(2)}${operand}: ${results[0].type.notation}`;
}

function classStub({
  name,
  doc,
  isGlobal,
  isStandard,
  functions,
  fields,
  constants,
}: TableDescription): string[] {
  if (name === '_G' || (isStandard && name !== 'bit')) return [];
  return [
    `---${doc}`,
    `---@class ${name}${name === 'screen' ? ': Image' : ''}`,
    ...fields.map((field) => `---@field ${field.name} ${field.notation} # ${field.doc}`),
    ...Object.entries(constants).map(([key, value]) => `---@field ${key} ${typeof value}`),
    ...[...functions.values()]
      .flat()
      .flatMap((form) => (OPERATORS.test(form.name) ? [operatorLine(form)] : [])),
    `${isGlobal ? '' : 'local '}${name} = {}`,
    '',
  ];
}

export function stubFile(tables: readonly TableDescription[]): string {
  const bodies = tables.flatMap((table) => [
    ...classStub(table),
    ...[...table.functions.values()]
      .flat()
      .flatMap((form) => (form.name.startsWith('__') ? [] : functionStub(table.name, form))),
  ]);
  return ['---@meta', '-- Written by `engine types`, which replaces it.', '', ...bodies].join('\n');
}
