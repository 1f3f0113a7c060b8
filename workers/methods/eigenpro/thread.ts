// The entry point of a thread that is a station, on a core of its own.
import { openDevice } from '../../engine/open-device.ts';
import { serve } from './serve.ts';

await serve(await openDevice('cpu'));
