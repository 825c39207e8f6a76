import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SDL, type NativePackage } from './packages';

export interface Recipe {
  /** npm packages that the build needs and that the package does not depend on. */
  tools: string[];
  /** The package's own switch for not downloading its binary. */
  fromSource: string;
  /** Readies the unpacked package, and gives the environment variables of its build. */
  prepare(folder: string): NodeJS.ProcessEnv;
}

// The binding is written for SDL 2.32, and Debian 12 has 2.26.
const OLDER_SDL_HEADER = `#include <SDL_version.h>
#if !SDL_VERSION_ATLEAST(2, 28, 0)
#define SDL_DISPLAYEVENT_MOVED 4
#endif
#if !SDL_VERSION_ATLEAST(2, 30, 0)
#define SDL_CONTROLLERSTEAMHANDLEUPDATED 0x65B
#define SDL_GameControllerGetSteamHandle(controller) 0
#endif
`;

const sdlRecipe: Recipe = {
  fromSource: 'NODE_SDL_FROM_SOURCE',
  tools: ['node-gyp@11', 'node-addon-api@8'],
  prepare(folder) {
    writeFileSync(join(folder, 'older-sdl.h'), OLDER_SDL_HEADER);
    return {
      SDL_INC: join(sdlVariable('includedir'), 'SDL2'),
      SDL_LIB: sdlVariable('libdir'),
      // make runs in build/. A relative path survives spaces in the cache's path.
      CXXFLAGS: `${process.env.CXXFLAGS ?? ''} -include ../older-sdl.h -Wno-error`,
    };
  },
};

const glRecipe: Recipe = {
  fromSource: 'GL_FROM_SOURCE',
  tools: [],
  prepare: () => ({ CXXFLAGS: `${process.env.CXXFLAGS ?? ''} -Wno-error` }),
};

export function recipeFor(native: NativePackage): Recipe {
  return native === SDL ? sdlRecipe : glRecipe;
}

function sdlVariable(name: string): string {
  const { status, stdout } = spawnSync('pkg-config', [`--variable=${name}`, 'sdl2'], { encoding: 'utf8' });
  if (status !== 0) throw new Error("pkg-config does not find SDL 2's development files");
  return stdout.trim();
}
