import { LuaTable } from '../../lua';
import type { Services } from '../../runtime/services';
import { EventQueue } from './event';
import { LoveSearchPath } from './filesystem/search-path';
import { LoveWindow } from './window/love-window';

/** The game's services, and what LÖVE's modules share with each other. */
export interface LoveServices extends Services {
  /** Shared with runtime-lua/love: each side calls what the other puts there. */
  readonly boot: LuaTable;
  readonly events: EventQueue;
  readonly loveWindow: LoveWindow;
  readonly searchPath: LoveSearchPath;
}

export type LoveNeeds<Name extends keyof LoveServices> = Pick<LoveServices, Name>;

/** The reference declares the API without a game, so these too only keep the services until a function is called. */
export function loveServices(services: Services): LoveServices {
  const events = new EventQueue();
  return {
    ...services,
    boot: new LuaTable(),
    events,
    loveWindow: new LoveWindow(services, events),
    searchPath: new LoveSearchPath(services),
  };
}
