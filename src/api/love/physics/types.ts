import type { Body } from '../../../engine/physics2d/body';
import type { Planck } from '../../../engine/physics2d/box2d';
import type { Contact } from '../../../engine/physics2d/contact';
import type { Fixture } from '../../../engine/physics2d/fixture';
import type { Joint } from '../../../engine/physics2d/joint';
import {
  fn,
  type FunctionDeclaration,
  LuaTable,
  luaType,
  type LuaType,
  MISMATCH,
  type Slot,
  t,
} from '../../../lua';
import { type LoveType, loveType } from '../declare';
import type { LoveWorld } from './love-world';

/** Its user data is in a table, so that a reload finds it. */
export type Part = (Body | Fixture | Joint) & { luaValues?: LuaTable };
const USER_DATA = 1;

export type Mortal<T> = LoveType<T> & {
  /** The first parameter of a method, which refuses an object that has been destroyed. */
  readonly self: Slot<T>;
  readonly living: LuaType<T>;
  readonly isDestroyed: FunctionDeclaration;
};

export function mortal<T extends object>(
  type: LoveType<T>,
  word: string,
  isGone: (content: T) => boolean,
): Mortal<T> {
  const { read, explain } = type;
  const living = luaType<T>({
    ...type,
    read(value) {
      const content = read(value);
      return content === MISMATCH || isGone(content) ? MISMATCH : content;
    },
    explain: (value) => (read(value) === MISMATCH ? explain?.(value) : `Attempt to use destroyed ${word}.`),
  });
  const isDestroyed = fn('isDestroyed', {
    doc: 'Whether it is gone, and can no longer be used.',
    params: [type('self') as Slot],
    results: [t.boolean('destroyed')],
    call: (content) => isGone(content as T),
  });
  return Object.assign(type, { self: living('self'), living, isDestroyed });
}

export const isRemoved = (part: Part): boolean => part.isRemoved;

export const worldType = mortal(
  loveType<LoveWorld>('World', { onRelease: (world) => world.destroy() }),
  'world',
  (world) => world.isDestroyed,
);
export const bodyType = mortal(loveType<Body>('Body'), 'body', isRemoved);
export const fixtureType = mortal(loveType<Fixture>('Fixture'), 'fixture', isRemoved);
export const jointType = mortal(loveType<Joint>('Joint'), 'joint', isRemoved);
export const contactType = mortal(loveType<Contact>('Contact'), 'contact', (contact) => contact.isExpired);
export const shapeType = loveType<Planck.Shape>('Shape');

/** What bodies, fixtures and joints have alike. */
export function partMethods(type: Mortal<Body> | Mortal<Fixture> | Mortal<Joint>): FunctionDeclaration[] {
  const self: Slot<Part> = type.self;
  return [
    fn('setUserData', {
      doc: 'Keeps any value with it.',
      params: [self, t.value('data').optional()],
      call: (part, data) => (part.luaValues ??= new LuaTable()).set(USER_DATA, data),
    }),
    fn('getUserData', {
      doc: 'What `setUserData` was given.',
      params: [self],
      results: [t.value('data')],
      call: ({ luaValues }) => luaValues?.get(USER_DATA),
    }),
    fn('destroy', {
      doc: 'Takes it out of the world. In a callback this waits until the step is over.',
      params: [self],
      call: (part) => part.remove(),
    }),
    type.isDestroyed,
  ];
}

/** Also under the name that LÖVE had for it before. */
export const alsoCalled = (name: string, declaration: FunctionDeclaration): FunctionDeclaration[] => [
  declaration,
  { ...declaration, name },
];

/** Methods that only pass a value to or from planck: the getter, what it is, and the setter if there is one. */
type Forward<Native> = [
  getter: keyof Native & string,
  type: LuaType<number> | LuaType<boolean>,
  doc: string,
  setter?: keyof Native & string,
];

export function forwarded<Native>(
  self: Slot<{ native: Native }>,
  forwards: Forward<Native>[],
): FunctionDeclaration[] {
  type Methods = Record<string, (value?: unknown) => unknown>;
  return forwards.flatMap(([getter, type, doc, setter]) => {
    const value: Slot = type('value');
    const get = fn(getter, {
      doc,
      params: [self],
      results: [value],
      call: ({ native }) => (native as Methods)[getter](),
    });
    if (!setter) return get;
    const call = ({ native }: { native: Native }, given: unknown) => void (native as Methods)[setter](given);
    return [get, fn(setter, { doc: `Sets what \`${getter}\` gives.`, params: [self, value], call })];
  });
}

/** LÖVE's lists have the newest first. */
export const newestFirst = <T>(parts: ReadonlySet<T>): T[] => [...parts].reverse();

/** Worlds and bodies have these. */
export const jointAndContactLists = (self: Slot<Body | LoveWorld>): FunctionDeclaration[] => [
  ...alsoCalled(
    'getJointList',
    fn('getJoints', {
      doc: 'The joints, newest first.',
      params: [self],
      results: [t.list(jointType)('joints')],
      call: ({ joints }) => newestFirst(joints),
    }),
  ),
  ...alsoCalled(
    'getContactList',
    fn('getContacts', {
      doc: 'The pairs of fixtures that are near each other, newest first. They need not touch.',
      params: [self],
      results: [t.list(contactType)('contacts')],
      call: (owner) => owner.contacts(),
    }),
  ),
];
