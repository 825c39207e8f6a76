import { serve } from './serve';
import { engineApi } from '../../../api';

serve(engineApi);
