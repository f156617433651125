/* The script reader on any bytes. What it takes must be written out and read back the same, and
 * what it refuses must get a message that is safe to show. */
#include "base/utf8.h"
#include "fuzz.h"
#include "script/script.h"

static const char script_path[] = "script.jsonl";

/* What was last written to `script_path`. */
static lks_buffer written = {.allocator = &lks_xallocator};

/* The linker sends lks_read_file and lks_write_file here. */
bool read_in_memory(const char *path, lks_buffer *contents,
                    lks_buffer *problem) __asm__("__wrap_lks_read_file");
bool write_in_memory(const char *path, lks_scan contents,
                     lks_buffer *problem) __asm__("__wrap_lks_write_file");

bool read_in_memory(const char *path, lks_buffer *contents, lks_buffer *problem)
{
    bool exists = strstr(path, ".svg") != NULL;
    if (exists)
        lks_buffer_append_string(contents, "<svg/>");
    else
        lks_buffer_printf(problem, "%s: no such file", path);
    return exists;
}

bool write_in_memory(const char *path, lks_scan contents, lks_buffer *problem)
{
    (void)problem;
    if (strcmp(path, script_path) == 0)
        lks_buffer_set(&written, contents);
    return true;
}

static bool same_count(lks_count a, lks_count b)
{
    return a.is_given == b.is_given && a.value == b.value;
}

static bool same_pixel(lks_pixel a, lks_pixel b)
{
    return a.x == b.x && a.y == b.y;
}

/* As text, since cJSON_Compare cannot match an object that has a name twice. */
static void require_same_fields(const cJSON *a, const cJSON *b)
{
    char *left = cJSON_PrintUnformatted(a);
    char *right = cJSON_PrintUnformatted(b);
    REQUIRE(lks_are_same_strings(left, right));
    cJSON_free(left);
    cJSON_free(right);
}

/* By member and not by the schema, which reading and writing both follow. */
static void require_same_action(const lks_action *a, const lks_action *b)
{
    REQUIRE(a->kind == b->kind && a->choice == b->choice && a->flag == b->flag);
    REQUIRE(same_pixel(a->at, b->at) && same_pixel(a->by, b->by));
    REQUIRE(a->factor == b->factor && a->degrees == b->degrees);
    REQUIRE(lks_are_same_strings(a->id, b->id) && lks_are_same_strings(a->text, b->text));
    REQUIRE(lks_are_same_strings(a->find, b->find) && lks_are_same_strings(a->lacks, b->lacks));
    REQUIRE(lks_are_same_strings(a->property, b->property) && lks_span_equals(a->range, b->range));
    REQUIRE(same_count(a->offset, b->offset) && same_count(a->count, b->count));
    REQUIRE(same_count(a->value_count, b->value_count));
    REQUIRE(a->box.left == b->box.left && a->box.top == b->box.top);
    REQUIRE(a->box.right == b->box.right && a->box.bottom == b->box.bottom);
    REQUIRE(lks_are_same_strings(a->verb, b->verb));
    require_same_fields(a->fields, b->fields);
    REQUIRE(a->ids.count == b->ids.count);
    for (size_t i = 0; i < a->ids.count; i++)
        REQUIRE(lks_are_same_strings(a->ids.items[i], b->ids.items[i]));
}

static void require_same_settings(const lks_script_settings *a, const lks_script_settings *b)
{
    REQUIRE(same_pixel(a->canvas, b->canvas) && a->view.zoom == b->view.zoom);
    REQUIRE(a->view.pan.x == b->view.pan.x && a->view.pan.y == b->view.pan.y);
    REQUIRE(memcmp(&a->limits, &b->limits, sizeof a->limits) == 0);
    REQUIRE(a->reparses_fully == b->reparses_fully && a->renders_freely == b->renders_freely);
    REQUIRE(a->plays_twice == b->plays_twice && lks_are_same_strings(a->fault, b->fault));
    REQUIRE(a->step_seconds == b->step_seconds && a->memory_megabytes == b->memory_megabytes);
    REQUIRE(lks_language_of(a) == lks_language_of(b) &&
            a->tolerance.is_given == b->tolerance.is_given);
    REQUIRE(a->tolerance.levels == b->tolerance.levels &&
            a->tolerance.pixels == b->tolerance.pixels);
}

static void check_round_trip(const lks_script *script)
{
    lks_buffer problem = LKS_BUFFER;
    lks_script again = lks_script_make();
    REQUIRE(lks_script_write(script, script_path, "document.svg", &problem));
    REQUIRE(lks_script_parse(script_path, lks_buffer_scan(&written), &again, &problem));
    REQUIRE(again.is_text == script->is_text &&
            lks_buffer_equals(&again.document, &script->document));
    require_same_settings(&again.settings, &script->settings);
    REQUIRE(again.actions.count == script->actions.count);
    for (size_t i = 0; i < again.actions.count; i++)
        require_same_action(&again.actions.items[i], &script->actions.items[i]);
    lks_script_free(&again);
    lks_buffer_free(&written);
}

static void check_message(const lks_buffer *problem)
{
    lks_scan message = lks_buffer_scan(problem);
    REQUIRE(lks_scan_literal(&message, script_path) && lks_scan_byte(&message, ':'));
    REQUIRE(lks_utf8_valid_length(problem->bytes, problem->size) == problem->size);
    for (; !lks_scan_done(&message); message.at++)
        REQUIRE((unsigned char)*message.at >= ' ');
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t byte_count)
{
    lks_buffer problem = LKS_BUFFER;
    lks_script script = lks_script_make();
    if (lks_script_parse(script_path, fuzz_scan(bytes, byte_count), &script, &problem)) {
        REQUIRE(problem.size == 0);
        lks_script copy = lks_script_copy(&script, script.actions.count);
        check_round_trip(&script);
        for (size_t i = 0; i < copy.actions.count; i++)
            require_same_action(&copy.actions.items[i], &script.actions.items[i]);
        lks_script_free(&copy);
    } else {
        check_message(&problem);
    }
    lks_script_free(&script);
    lks_buffer_free(&problem);
    return 0;
}
