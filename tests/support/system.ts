// Loaded before each test file, for the tests that use the engine's modules directly.
import { useSystem } from '../../src/base/system';
import { desktopSystem } from '../../src/platform/desktop/system';

useSystem(desktopSystem);
