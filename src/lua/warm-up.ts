import { compiler } from './compiler/runtime/closure';
import { loadChunk } from './source/load';
import { callLua } from './state';

const SAMPLE = `
  local Class = { list = { 1, "two", nil } }
  function Class:step(n, ...)
    if n % 2 == 0 and not self.done then self.n = -n elseif n > 3 or #self.list < 1 then return ... end
    while n < 3 do n = n + 1 end
    return (function() return self.list[1] .. n end)()
  end
  for n = 1, 200 do
    Class.last = { Class:step(n * 1.5, true), at = n }
    for _ in function() end do break end
  end`;

/** Takes the parser, the interpreter and the compiler through their common paths. It touches nothing of the game's. */
export function warmUp(): void {
  const { compiledSize } = compiler;
  callLua(loadChunk(SAMPLE, '=warm-up'));
  compiler.compiledSize = compiledSize;
}
