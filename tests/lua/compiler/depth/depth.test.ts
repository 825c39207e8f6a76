import { luaSuite } from '../../../support/lua-suite';

luaSuite(__dirname, { inAllTiers: true });
