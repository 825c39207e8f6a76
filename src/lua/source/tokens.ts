// fengari's numbers for tokens. That of a single character is its code.

// prettier-ignore
export const enum Token {
  And = 257, Break, Do, Else, Elseif, End, False, For, Function, Goto, If, In, Local, Nil, Not, Or, Repeat, Return,
  Then, True, Until, While, Idiv, Concat, Dots, Eq, Ge, Le, Ne, Shl, Shr, DoubleColon, Eos, Float, Integer, Name, String,
}

const WORDS =
  'and break do else elseif end false for function goto if in local nil not or repeat return then true until while';

export const KEYWORDS = new Map(WORDS.split(' ').map((word, index) => [word, Token.And + index]));

export const code = (character: string): number => character.charCodeAt(0);

/** The operators of two characters, by 256 times the first one's code plus the second's. */
export const PAIRS = new Map(
  Object.entries({
    '//': Token.Idiv,
    '..': Token.Concat,
    '==': Token.Eq,
    '>=': Token.Ge,
    '<=': Token.Le,
    '~=': Token.Ne,
    '<<': Token.Shl,
    '>>': Token.Shr,
    '::': Token.DoubleColon,
  }).map(([text, token]) => [code(text) * 256 + text.charCodeAt(1), token]),
);
