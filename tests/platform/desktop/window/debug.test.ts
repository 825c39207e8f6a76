import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { withEditor } from '../../../support/debug';
import { windowTest } from '../../../support/window';

const game = (red) => `local presses = 0
function Engine.draw() screen:clear(Color.new(${red}, 0, 0)) end
function Engine.event(event)
  if event.type ~= "keydown" then return end
  presses = presses + 1
end`;

windowTest(
  'while the debugger has stopped a game its window answers and its clock stands, and breakpoints survive F5',
  (desktop) =>
    withEditor(
      { 'script.lua': game(100) },
      async (editor) => {
        const press = (key) => editor.until(() => desktop.xdotool('key', key));
        await editor.prepare({ flags: ['--scale', '1'] });
        await editor.breakAt('script.lua', 5);
        await editor.configurationDoneRequest();
        const window = await desktop.windowOf({ child: editor.child, output: {} });
        await window.shows([9, 9, [100, 0, 0]]);
        assert.equal(await press('x'), 'breakpoint script.lua:5');
        const stoppedAt = await editor.value('os.clock()');
        window.resize(960, 544);
        await window.shows([900, 500, [100, 0, 0]]);

        writeFileSync(join(editor.folder, 'script.lua'), game(200));
        desktop.xdotool('key', 'F5');
        await sleep(1200);
        assert.equal(await editor.value('os.clock()'), stoppedAt);
        await editor.continueRequest({ threadId: 1 });
        await window.shows([9, 9, [200, 0, 0]]);
        assert.equal(await press('x'), 'breakpoint script.lua:5');
        assert.equal(await editor.value('presses'), '1');

        const restarted = editor.waitForEvent('continued');
        writeFileSync(join(editor.folder, 'script.lua'), game(50));
        desktop.xdotool('key', 'shift+F5');
        await restarted;
        await window.shows([9, 9, [50, 0, 0]]);
        assert.equal(await press('x'), 'breakpoint script.lua:5');
        assert.equal(await editor.value('presses'), '0');

        const exited = editor.waitForEvent('exited');
        window.close();
        assert.equal((await exited).body.exitCode, 0);
      },
      desktop.env,
    ),
  { gl: false },
);
