// Saving throws if the drawing holds a `path` of another namespace.
import { conclude, load, save } from './demo.js';

await load('<path xmlns="urn:example" d="M0,0"/>');
const saving = save().then(() => undefined);
await conclude(undefined, await saving.catch((error) => error.message.split('\n')[0]));
