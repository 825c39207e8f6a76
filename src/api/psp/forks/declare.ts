import { fn, type FunctionDeclaration } from '../../../lua';

/** The same function under another name as well. */
export function alsoAs(name: string, declaration: FunctionDeclaration): FunctionDeclaration[] {
  return [declaration, { ...declaration, name }];
}

/** Functions that tune the PSP's hardware, and leave nothing to do here. `names` are parted by spaces. */
export function withoutEffect(names: string, reason: string): FunctionDeclaration[] {
  return names.split(' ').map((name) => fn(name, { doc: `Does nothing: ${reason}.`, call: () => undefined }));
}
