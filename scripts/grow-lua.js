// Lets a large block at the end of Lua's heap grow where it is. The allocator would move it to fresh memory, and a
// list that keeps doubling would leave as much unused behind it as it holds, for every fork and snapshot to copy.
import { changed, editFunctions, extended } from './read-lua.js';

const LARGE_BYTES = 65536;
/** The allocator's mark at the end of the heap. */
const SENTINEL_BYTES = 16;
/** For the words around a block, and for the least free block that may be left over. */
const SLACK_BYTES = 64;

/** A block has its size in the word before it and in its last word, where a free one has it with a bit set. */
const claimRoom = (heapTopAddress) => `
  (func $claimRoom (param $block i32) (param $size i32) (local $end i32) (local $next i32)
    local.get $block i32.eqz local.get $size i32.const ${LARGE_BYTES} i32.lt_u i32.or if return end
    local.get $block i32.const 4 i32.sub local.tee $block local.get $block i32.load i32.add local.tee $end
    local.get $end i32.load i32.add local.tee $next
    i32.const 4 i32.sub i32.load i32.const 1 i32.and
    if local.get $next local.set $end end
    local.get $end i32.const ${SENTINEL_BYTES} i32.add i32.const ${heapTopAddress} i32.load i32.ne if return end
    local.get $size i32.const ${SLACK_BYTES} i32.add local.tee $size
    local.get $end local.get $block i32.sub local.tee $end i32.le_u if return end
    local.get $size local.get $end i32.sub i32.const ${SLACK_BYTES} i32.add call $claim_more_memory drop)`;

/** Where the allocator keeps the end of the heap: the store that follows its request for more. */
export const heapTopAddress = (text) =>
  Number(/call \$env\.emscripten_resize_heap[^]*?\nend\ni32\.const (\d+)\nlocal\.get/.exec(text)[1]);

export function growInPlace(text) {
  const claimFirst = (body) =>
    changed(body, /\ncall \S+$/, '\nlocal.get $p1\nlocal.get $p3\ncall $claimRoom$&');
  const edited = editFunctions(text, (body, name) => (name === 'l_alloc' ? claimFirst(body) : body));
  return extended(edited, '', claimRoom(heapTopAddress(text)));
}
