/* The reader of recorded patch streams on any bytes. Whatever it takes or refuses, the mirror is
 * still a tree, and a complaint is safe to show. */
#include "base/utf8.h"
#include "check/patches/recorded_stream.h"
#include "fuzz.h"

enum {
    MOST_BYTES = 64 << 10
};

static size_t count_descendants(const lks_mirror *mirror, const lks_mirror_node *parent)
{
    size_t count = 0;
    const lks_mirror_node *previous = NULL;
    for (const lks_mirror_node *child = parent->first_child; child != NULL; child = child->next) {
        REQUIRE(child->parent == parent && child->previous == previous);
        REQUIRE(lks_mirror_find(mirror, child->id) == child);
        count += 1 + count_descendants(mirror, child);
        previous = child;
    }
    REQUIRE(parent->last_child == previous);
    return count;
}

static void require_one_place_for_each_node(const lks_wire_reader *reader)
{
    const lks_mirror *mirror = reader->mirror;
    size_t alive = 0;
    for (lks_patch_id id = 1; id <= reader->ids.count; id++)
        alive += lks_mirror_find(mirror, id) != NULL ? 1 : 0;
    REQUIRE(alive == count_descendants(mirror, &mirror->root) +
                         count_descendants(mirror, &mirror->uninserted) +
                         count_descendants(mirror, &mirror->detached));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count)
{
    const char *text = (const char *)bytes;
    lks_wire_reader reader = lks_wire_reader_make();
    lks_buffer problem = LKS_BUFFER;
    size_t size = lks_utf8_valid_length(text, lks_min(byte_count, MOST_BYTES));
    bool is_valid = lks_follow_recorded_stream((lks_scan){text, text + size}, &reader, &problem);
    REQUIRE(is_valid == (problem.size == 0));
    for (size_t i = 0; i < problem.size; i++)
        REQUIRE((unsigned char)problem.bytes[i] >= ' ');
    require_one_place_for_each_node(&reader);
    lks_buffer_free(&problem);
    lks_wire_reader_free(&reader);
    return 0;
}
