import { fail } from './errors';

/** A sampler's value is its place in the program's list of images. */
export type Scalar = 'float' | 'int' | 'uint' | 'bool' | 'sampler';

interface Named {
  /** As GLSL writes it. */
  readonly name: string;
  /** The scalars in one value. */
  readonly size: number;
}

/** A scalar, a vector of `rows`, or a matrix. */
export interface BasicType extends Named {
  readonly kind: 'basic';
  readonly scalar: Scalar;
  readonly rows: number;
  readonly columns: number;
}

export interface ArrayType extends Named {
  readonly kind: 'array';
  readonly element: Type;
  /** 0 until an initialiser has settled it. */
  readonly length: number;
}

export interface StructType extends Named {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly type: Type;
}

/** There is one object for each type, so `===` compares them. */
export type Type = BasicType | ArrayType | StructType;

const MAX_SIZE = 16384;
const PREFIXES = { float: '', int: 'i', uint: 'u', bool: 'b', sampler: '' };

export const BASIC_TYPES = new Map<string, BasicType>();

function define(name: string, scalar: Scalar, rows = 1, columns = 1): BasicType {
  const type = { kind: 'basic', name, scalar, rows, columns, size: rows * columns } as const;
  BASIC_TYPES.set(name, type);
  return type;
}

export const VOID = define('void', 'bool', 0);
define('sampler2D', 'sampler');
define('samplerCube', 'sampler');
export const [FLOAT, INT, UINT, BOOL] = (['float', 'int', 'uint', 'bool'] as const).map((scalar) => {
  for (const rows of [2, 3, 4]) define(`${PREFIXES[scalar]}vec${rows}`, scalar, rows);
  return define(scalar, scalar);
});
for (const columns of [2, 3, 4]) {
  for (const rows of [2, 3, 4]) {
    const name = `mat${columns}x${rows}`;
    BASIC_TYPES.set(name, define(rows === columns ? `mat${rows}` : name, 'float', rows, columns));
  }
}

export function basicType(scalar: Scalar, rows = 1, columns = 1): BasicType {
  if (columns > 1) return BASIC_TYPES.get(`mat${columns}x${rows}`)!;
  return BASIC_TYPES.get(rows > 1 ? `${PREFIXES[scalar]}vec${rows}` : scalar)!;
}

function checkedSize(size: number, line: number): number {
  return size <= MAX_SIZE ? size : fail(line, `an array or struct holds at most ${MAX_SIZE} numbers`);
}

const arrayTypes = new WeakMap<Type, ArrayType[]>();

export function arrayType(element: Type, length: number, line: number): ArrayType {
  if (element.size === 0) fail(line, `there are no arrays of ${element.name}`);
  const size = checkedSize(element.size * length, line);
  const known = arrayTypes.get(element) ?? [];
  arrayTypes.set(element, known);
  return (known[length] ??= {
    kind: 'array',
    name: `${element.name}[${length || ''}]`,
    element,
    length,
    size,
  });
}

export function structType(name: string, fields: Field[], line: number): StructType {
  return { kind: 'struct', name, fields, size: checkedSize(sizeOf(fields), line) };
}

export const sizeOf = (parts: readonly { type: Type }[]): number =>
  parts.reduce((sum, { type }) => sum + type.size, 0);

/** A scalar, vector or matrix, but neither void nor a sampler. */
export const isPlain = (type: Type): type is BasicType =>
  type.kind === 'basic' && type !== VOID && type.scalar !== 'sampler';

/** Whether the type, or any part of it, passes the test. */
export function contains(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === 'struct') return type.fields.some((field) => contains(field.type, test));
  return type.kind === 'array' && contains(type.element, test);
}

export const hasSampler = (type: Type): boolean =>
  contains(type, (part) => part.kind === 'basic' && part.scalar === 'sampler');

/** The kind of each scalar in a value. */
export function scalarsOf(type: Type): Scalar[] {
  if (type.kind === 'basic') return Array<Scalar>(type.size).fill(type.scalar);
  if (type.kind === 'struct') return type.fields.flatMap((field) => scalarsOf(field.type));
  return Array<Scalar[]>(type.length).fill(scalarsOf(type.element)).flat();
}

/** Compares across stages, each of which declares its own structs. */
export function isAlike(a: Type, b: Type): boolean {
  if (a.kind === 'array' && b.kind === 'array') return a.length === b.length && isAlike(a.element, b.element);
  if (a.kind !== 'struct' || b.kind !== 'struct') return a === b;
  return (
    a.fields.length === b.fields.length &&
    a.fields.every(({ name, type }, at) => name === b.fields[at].name && isAlike(type, b.fields[at].type))
  );
}
