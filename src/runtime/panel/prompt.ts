const MAX_LINES = 100;

export interface OutputLine {
  text: string;
  kind: 'typed' | 'result' | 'error';
}

/** A line that is being typed, the earlier ones, and what they gave. */
export class Prompt {
  /** One character in each element. */
  characters: string[] = [];
  cursor = 0;
  readonly output: OutputLine[] = [];
  /** Ends with the unfinished line. */
  private readonly history = [''];
  private recalled = 0;

  /** `run` gives the message of an error. */
  constructor(private readonly run: (line: string, show: (text: string) => void) => string | undefined) {}

  type(text: string): void {
    for (const character of text) this.characters.splice(this.cursor++, 0, character);
  }

  press(key: string): void {
    const { characters } = this;
    if (key === 'enter' || key === 'kpenter') this.submit();
    else if (key === 'up' || key === 'down') this.recall(this.recalled + (key === 'up' ? -1 : 1));
    else if (key === 'left') this.cursor = Math.max(this.cursor - 1, 0);
    else if (key === 'right') this.cursor = Math.min(this.cursor + 1, characters.length);
    else if (key === 'home') this.cursor = 0;
    else if (key === 'end') this.cursor = characters.length;
    else if (key === 'delete') characters.splice(this.cursor, 1);
    else if (key === 'backspace' && this.cursor > 0) characters.splice(--this.cursor, 1);
  }

  private recall(at: number): void {
    const { history } = this;
    if (at < 0 || at >= history.length) return;
    if (this.recalled === history.length - 1) history[this.recalled] = this.characters.join('');
    this.setLine(history[(this.recalled = at)]);
  }

  private setLine(line: string): void {
    this.characters = [...line];
    this.cursor = this.characters.length;
  }

  private submit(): void {
    const { history } = this;
    const line = this.characters.join('').trim();
    if (line === '') return;
    if (line !== history.at(-2)) history.splice(-1, 0, line);
    if (history.length > MAX_LINES) history.shift();
    this.recalled = history.length - 1;
    this.setLine('');
    this.show(`> ${line}`, 'typed');
    const problem = this.run(line, (text) => this.show(text, 'result'));
    if (problem !== undefined) this.show(problem, 'error');
  }

  private show(text: string, kind: OutputLine['kind']): void {
    if (this.output.push({ text, kind }) > MAX_LINES) this.output.shift();
  }
}
