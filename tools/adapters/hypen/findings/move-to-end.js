// A move with a null beforeId should append, but does nothing to a node that is in that parent.
import { openRenderer } from '../page.js';

const { renderer, root } = openRenderer();
for (const id of ['a', 'b']) {
  renderer.applyPatches([
    { type: 'create', id, elementType: 'Text', props: { 0: id } },
    { type: 'insert', parentId: 'root', id },
  ]);
}
renderer.applyPatches([{ type: 'move', parentId: 'root', id: 'a' }]);

console.log(`After moving a to the end, the page reads "${root.textContent}".`);
process.exitCode = root.textContent === 'ba' ? 0 : 1;
