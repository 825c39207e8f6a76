// The game thread. It loads its modules, then waits for the host to name a game.
import { parentPort } from 'node:worker_threads';
import { engineApi } from '../../../api';
import { testRunnerTable } from '../../../api/vblank/engine/test-runner';
import { noteStarted } from '../code-cache';
import { profileGame } from '../../../runtime/profile-game';
import { messageOf } from '../../../base/errors';
import { collectIfGrown, runScript, startLua } from '../../../lua';
import { setMemoryLimit } from '../../../base/memory';
import { TestRun } from '../../../runtime/testing/test-run';
import { CallbackLoop, hasCallbacks } from '../../../runtime/callback-loop';
import { FRAMES_PER_SECOND } from '../../../runtime/clock';
import type { ErrorReport } from '../../../base/error-report';
import { Game } from '../../../runtime/game';
import { HostLink } from './host-link';
import type { StartMessage } from '../protocol';

function play(game: Game): ErrorReport | undefined {
  const { files, setup } = game;
  const test = setup.test && new TestRun(game, setup.test);
  startLua(game, [...engineApi(game), ...(test ? [testRunnerTable(test)] : [])], setup);
  noteStarted();
  if (setup.profiles) profileGame(game);
  game.clock.onVblank((frame) => frame % FRAMES_PER_SECOND === 0 && collectIfGrown());
  const root = files.currentDirectory();
  const runMainScript = (): ErrorReport | undefined => {
    try {
      files.changeDirectory(`${root}/${setup.directory}`);
      return runScript(game, `${root}/${setup.script}`, setup.args);
    } catch (error) {
      return { message: messageOf(error) };
    }
  };
  const report = test?.begin() ?? runMainScript();
  return !report && hasCallbacks(game.lifecycle.engine)
    ? new CallbackLoop(game, runMainScript).run()
    : report;
}

parentPort!.once('message', ({ setup, ...channel }: StartMessage) => {
  setMemoryLimit(setup.maxMemory);
  const game = new Game(setup, new HostLink(channel));
  const report = play(game);
  if (report) game.lifecycle.fail(report);
  else game.exit(0);
});
