// The build gives this to the packages that use Node's global Buffer.
import { Buffer as Shim } from 'buffer';

export const Buffer = Shim;
