/**
 * LÖVE's games are written for LuaJIT, which ignores some metamethods that the engine's own dialect heeds, and formats
 * numbers a little differently. This is set before any script loads.
 */
export const dialect = { isLuaJit: false };
