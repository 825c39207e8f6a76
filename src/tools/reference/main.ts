// A bundle of its own, because it holds the whole engine, which the command line must not pay for.
import { describeApi } from './api';
import { libraryPages } from './library';
import { lovePage } from './love';
import { referencePages } from './pages';
import { stubFile } from './stubs';

export const stubs = (): string => stubFile(describeApi());
export const pages = (): Map<string, string> =>
  referencePages(describeApi(), libraryPages()).set('love.md', lovePage());
