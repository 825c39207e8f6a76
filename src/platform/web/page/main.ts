// The page's own script. It fetches the game, and has the devices. The game itself runs in a worker.
import { messageOf } from '../../../base/errors';
import type { PageOptions } from '../page-options';
import { Devices } from './devices';
import { element, offer, showError, showProgress } from './overlay';
import { Session, type SessionOptions } from './session';

/** About what the engine's worker weighs on the way. It loads after the game, and does not tell how far it is. */
const ENGINE_BYTES = 300_000;

const options = JSON.parse(element('options').textContent) as PageOptions;
const engine = new URL('.', (document.currentScript as HTMLScriptElement).src);
const devices = new Devices(engine);
let session: Session | undefined;
let archive: Blob;
let refetched = Promise.resolve();

async function download({ address, size }: PageOptions['archive']): Promise<Blob> {
  if (location.protocol === 'file:')
    throw new Error('A browser plays this page only from a web server. "engine run GAME --web" starts one.');
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok)
    throw new Error(`${address}: ${response ? `status ${response.status}` : 'no connection'}`);
  const parts: BlobPart[] = [];
  const reader = response.body!.getReader();
  for (let done = 0, part; (part = (await reader.read()).value);) {
    parts.push(part);
    showProgress((done += part.length) / (size + ENGINE_BYTES));
  }
  return new Blob(parts);
}

function play(game: Omit<SessionOptions, 'engine'>): void {
  session?.stop();
  session = new Session({ ...game, engine }, devices);
}

/** Sound may start only after a click. */
const clickOn = (label: string) => () =>
  new Promise<void>((resolve) =>
    offer(label, () => {
      element('stage').focus({ preventScroll: true });
      resolve();
    }),
  );

function playOwnGame(whenReady?: () => Promise<void>): void {
  const reloads = !options.isPlayer && !options.setup?.isShipped;
  play({
    ...options,
    archive,
    whenReady,
    refetch: reloads ? refetch : undefined,
    onEnd: () => playOwnGame(clickOn('Play again')),
  });
}

function playFile(file: File | undefined): void {
  if (!file) return;
  const [fileName, name, isLove] = [
    file.name,
    file.name.replace(/\.(zip|love)$/i, ''),
    /\.love$/i.test(file.name),
  ];
  play({ archive: file, name, fileName, isLove, hasCaller: true, onEnd: () => playOwnGame() });
}

function acceptFiles(): void {
  const chooser = element<HTMLInputElement>('file');
  element('open').hidden = element('drop-hint').hidden = false;
  element('open').onclick = () => chooser.click();
  chooser.onchange = () => {
    playFile(chooser.files?.[0]);
    chooser.value = '';
  };
  document.ondragover =
    document.ondragleave =
    document.ondrop =
      (event) => {
        event.preventDefault();
        document.body.classList.toggle('dropping', event.type === 'dragover');
        if (event.type === 'drop') playFile(event.dataTransfer?.files[0]);
      };
}

/** One after the other, so that the newest files come last. */
function refetch(): void {
  refetched = refetched
    .then(async () => session?.replaceFiles((archive = await download(options.archive))))
    .catch(fail);
}

const fail = (error: unknown): void => showError({ message: messageOf(error) });

element('retry').onclick = () => location.reload();
download(options.archive).then((zip) => {
  archive = zip;
  playOwnGame(clickOn('Play'));
  if (options.isPlayer) acceptFiles();
  if (options.changes) new EventSource(options.changes).onmessage = refetch;
}, fail);
