// A bundle of its own, which the build gives promises that can be settled within a call.
export { useSystem } from '../../../base/system';
export { decodeStart, measure } from '../../../engine/audio/decoded-clip';
