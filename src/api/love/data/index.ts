import type { TableDeclaration } from '../../../lua';
import { dataMethods } from './data';

export function dataTables(): TableDeclaration[] {
  return [dataMethods()];
}
