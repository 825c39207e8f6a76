// Tells a game for an interpreter that the engine does not stand in for. This is asked only once a game has failed.
import { toByteString } from '../base/bytes';
import { FileError } from '../engine/files/file-error';

interface Interpreter {
  name: string;
  /** How its EBOOT.PBP names it. */
  signature?: RegExp;
  /** Calls that only its games make. Each match begins with the name of a global. */
  calls: RegExp;
}

const VITA = 'the PS Vita';
const INTERPRETERS: Interpreter[] = [
  { name: 'PGE Lua', signature: /Phoenix Game Engine|PGE ?Lua/i, calls: /\bpge\.\w+[.(]/ },
  {
    name: `Lua Player Plus on ${VITA}`,
    calls: /\bGraphics\.(initBlend|debugPrint|loadImage)\b|\bSCE_CTRL_[A-Z]+\b/,
  },
  {
    name: 'LuaPlayerYT',
    signature: /Lua ?Player ?YT|YuliaTeam/i,
    calls: /\bLUA\.(print|getRAM|sleep|exit|quit)\b|\bbuttons\.(pressed|held)\s*\(|\bintraFont\.print\b/,
  },
  // ONElua grew out of LuaDEV, and shares much of it.
  {
    name: 'ONElua',
    signature: /ONElua/i,
    calls: /\bbuttons\.read\s*\(|\bcolor\.loadpalette\b|\bfiles\.(exists|cdir)\b/,
  },
  { name: 'LuaDEV', signature: /LuaDEV/i, calls: /\bcontrols\.(read|press)\s*\(|\busb[.:]on\b/ },
];
const VITA_FILES = ['sce_sys/param.sfo', 'eboot.bin'];

export const notRun = (interpreter: string): string =>
  `This game is for ${interpreter}, and Vblank does not run those games. It runs games for the PSP's Lua Player, HM, Euphoria and Plus.`;

function isCalledIn(source: string, { calls }: Interpreter): boolean {
  const global = calls.exec(source)?.[0].split(/\W/)[0];
  return global !== undefined && !new RegExp(`\\b(local\\s+${global}\\b|${global}\\s*=[^=])`).test(source);
}

/** `read` takes a path from the game's root. `code` is Lua of the game's, for when it ships no interpreter. */
export function otherInterpreter(read: (path: string) => Uint8Array, code = ''): string | undefined {
  const textOf = (path: string): string | undefined => {
    try {
      return toByteString(read(path));
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  };
  const program = textOf('EBOOT.PBP') ?? '';
  const shipped = INTERPRETERS.find(({ signature }) => signature?.test(program))?.name;
  if (shipped) return shipped;
  const called = INTERPRETERS.find((each) => isCalledIn(code, each))?.name;
  if (called?.endsWith(VITA)) return called;
  const isForVita = /["'](app0|ux0):/.test(code) || VITA_FILES.some((path) => textOf(path) !== undefined);
  return isForVita ? (called ? `${called} on ${VITA}` : VITA) : called;
}
