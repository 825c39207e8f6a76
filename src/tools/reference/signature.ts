import type { FunctionDeclaration, Slot } from '../../lua';

const KEYWORDS =
  /^(and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true|until|while)$/;

export const isKeyword = (name: string): boolean => KEYWORDS.test(name);

export const isOptional = ({ presence }: Slot): boolean =>
  presence === 'optional' || presence === 'omissible';

export const isMethod = ({ params }: FunctionDeclaration): boolean => params[0]?.name === 'self';

/** Those that are written between the brackets. */
export const writtenParams = (form: FunctionDeclaration): readonly Slot[] =>
  form.params.slice(isMethod(form) ? 1 : 0);

export function slotName({ name, presence }: Slot): string {
  if (presence === 'rest') return '...';
  return isKeyword(name) ? `${name}_` : name;
}

/** A default is shown only where Lua would write it as TypeScript holds it. */
export function defaultOf({ type, fallback }: Slot): string | undefined {
  if (typeof fallback === 'number' && /^(number|integer)$/.test(type.notation))
    return Number.isFinite(fallback) ? `${Number(fallback.toPrecision(6))}` : undefined;
  const isPlain = typeof fallback === 'boolean' || typeof fallback === 'string';
  return isPlain ? JSON.stringify(fallback) : undefined;
}

export function qualifiedName(table: string, form: FunctionDeclaration): string {
  return table === '_G' ? form.name : `${table}${isMethod(form) ? ':' : '.'}${form.name}`;
}
