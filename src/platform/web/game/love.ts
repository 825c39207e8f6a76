// The worker for LÖVE's games. It is a bundle of its own, so that other games fetch none of that API.
import { serve } from './serve';
import { loveApi } from '../../../api/love';

serve(loveApi);
