import { toBytes } from '../../base/bytes';
import { box, unbox } from './box';
import { lapi, ldebug, ldo, lobject, lstate, MAX_LUA_CALLS, MAX_NATIVE_CALLS } from './modules';

/** As in C Lua. An error gains a position at each, so a deeper chain would build a huge message. */
export const MAX_NESTED_RESUMES = 200;
export const CALLS_FOR_HANDLERS = 2000;
const RESUME_COST = MAX_NATIVE_CALLS / MAX_NESTED_RESUMES - 2;

const resume = ldo.lua_resume;
ldo.lua_resume = (L, from, argumentCount) => {
  from.nCcalls += RESUME_COST;
  const status = resume(L, from, argumentCount);
  from.nCcalls -= RESUME_COST;
  // fengari's wording of a refused resume.
  if (status > 1 && unbox(L.stack[L.top - 1]) === 'JS stack overflow')
    L.stack[L.top - 1] = box('C stack overflow');
  return status;
};

// fengari limits the values on its stack. Counting calls instead gives both tiers the same limit.
const extendCalls = lstate.luaE_extendCI;
lstate.luaE_extendCI = (L) => {
  const caller = L.ci;
  const depth = (caller.depth ?? 0) + 1;
  if (depth > MAX_LUA_CALLS && depth % CALLS_FOR_HANDLERS === 1) {
    // The message handler goes on from one level deeper.
    caller.depth = depth;
    ldebug.luaG_runerror(L, toBytes('stack overflow'));
  }
  const call = extendCalls(L);
  call.depth = depth;
  return call;
};

// fengari pushes the handler of a JavaScript error without making room for it.
const pushFunction = lapi.lua_pushcfunction;
lapi.lua_pushcfunction = (L, f) => {
  lapi.lua_checkstack(L, 4);
  pushFunction(L, f);
};

// The interpreter's own variables go on pointing at the slots that it drops, which would keep their values alive.
const adjustTop = ldo.adjust_top;
ldo.adjust_top = (L, top) => {
  if (L.ci.callstatus & lstate.CIST_LUA)
    for (let at = top; at < L.top; at++) L.stack[at]?.setfrom(lobject.luaO_nilobject);
  adjustTop(L, top);
};
