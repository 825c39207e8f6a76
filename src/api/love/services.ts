import type { Services } from '../../runtime/services';
import { EventQueue } from './event';
import { LoveSearchPath } from './filesystem/search-path';
import { LoveWindow } from './window';

/** The game's services, and what LÖVE's modules share with each other. */
export interface LoveServices extends Services {
  readonly events: EventQueue;
  readonly loveWindow: LoveWindow;
  readonly searchPath: LoveSearchPath;
}

export type LoveNeeds<Name extends keyof LoveServices> = Pick<LoveServices, Name>;

/** The reference declares the API without a game, so these too only keep the services until a function is called. */
export function loveServices(services: Services): LoveServices {
  return {
    ...services,
    events: new EventQueue(),
    loveWindow: new LoveWindow(services),
    searchPath: new LoveSearchPath(services),
  };
}
