import type { Contact } from '../../../engine/physics2d/contact';
import type { Fixture } from '../../../engine/physics2d/fixture';
import { type Callbacks, World } from '../../../engine/physics2d/world';
import { callLua, LuaTable, t } from '../../../lua';
import { scale } from './numbers';
import { isProvisional } from './reload';
import { contactType, fixtureType, type Part } from './types';

export const CALLBACKS = ['beginContact', 'endContact', 'preSolve', 'postSolve'] as const;
export const FILTER = 'filter';
const NO_IMPULSES: number[] = [];

/** A world that calls a script's functions as LÖVE does. */
export class LoveWorld extends World {
  /** The callbacks and the filter, in a table so that a reload finds them. */
  readonly luaValues = new LuaTable();
  /** Games give each tile of a map a body, so only memory limits them. */
  override maxBodies = Infinity;

  constructor(gravityX: number, gravityY: number) {
    super(scale, gravityX, gravityY);
    this.callbacks = {
      shouldCollide: (a, b) => this.passesFilter(a, b),
      beginContact: (contact) => this.tell('beginContact', contact),
      endContact: (contact) => {
        try {
          this.tell('endContact', contact);
        } finally {
          this.expire(contact.native);
        }
      },
      preSolve: (contact) => this.tell('preSolve', contact),
      postSolve: (contact) => this.tell('postSolve', contact),
    };
  }

  /** For a reload, since a script may keep a body's user data nowhere else. */
  *innerLuaValues(): Iterable<LuaTable> {
    const parts: Part[] = [...this.joints, ...[...this.bodies].flatMap((body) => [body, ...body.fixtures])];
    for (const part of parts) if (part.luaValues && !isProvisional(part)) yield part.luaValues;
  }

  protected override isWanted(name: keyof Callbacks): boolean {
    return super.isWanted(name) && (name === 'endContact' || this.luaValues.getField(name) !== undefined);
  }

  private tell(name: (typeof CALLBACKS)[number], contact: Contact): void {
    const callback = this.luaValues.getField(name);
    if (!callback) return;
    const impulses = name === 'postSolve' ? contact.impulses() : NO_IMPULSES;
    const { write } = fixtureType;
    callLua(callback, write(contact.a), write(contact.b), contactType.write(contact), ...impulses);
  }

  private passesFilter(a: Fixture, b: Fixture): boolean {
    const filter = this.luaValues.getField(FILTER);
    const group = a.native.getFilterGroupIndex();
    // Fixtures of one positive group collide without asking.
    if (!filter || (group > 0 && group === b.native.getFilterGroupIndex())) return true;
    return t.boolean.read(callLua(filter, fixtureType.write(a), fixtureType.write(b))[0]) === true;
  }
}
