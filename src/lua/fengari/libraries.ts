// fengari's libraries copy the core's functions as they load, so they come after the patches.
import './patch-calls';
import './patch-debug';
import './patch-lexer';
import './patch-numbers';
import './patch-tables';
import type { Libraries } from './types';

export const lauxlib = require('fengari/src/lauxlib.js') as Libraries['lauxlib'];
export const lbaselib = require('fengari/src/lbaselib.js') as Libraries['lbaselib'];
export const lcorolib = require('fengari/src/lcorolib.js') as Libraries['lcorolib'];
export const ldblib = require('fengari/src/ldblib.js') as Libraries['ldblib'];
export const lutf8lib = require('fengari/src/lutf8lib.js') as Libraries['lutf8lib'];
