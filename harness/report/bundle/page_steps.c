/* The page's steps, from the messages of a timeline. */
#include "report/bundle/excerpt.h"
#include "report/bundle/message.h"
#include "report/bundle/page.h"
#include "report/bundle/words.h"
#include "support/base64.h"

enum {
    /* Of steps and their pictures. The last two steps are kept whatever they take. */
    MOST_TIMELINE_BYTES = 3000000,
    SHOWN_LINE_BYTES = 300
};

typedef struct assembly {
    const lks_page *page;
    cJSON *pictures;
    size_t byte_count;
} assembly;

static cJSON *parse(assembly *work, lks_scan json)
{
    enum {
        ESCAPE_BYTES = sizeof "\\u003c" - 1
    };
    for (const char *at = json.at; at < json.end; at++)
        work->byte_count += *at == '<' ? ESCAPE_BYTES : 1;
    return cJSON_ParseWithLength(json.at, lks_scan_length(json));
}

static bool find_message(const assembly *work, lks_message_kind kind, uint64_t number,
                         lks_message *message)
{
    for (lks_scan rest = work->page->timeline; lks_message_take(&rest, kind, message);) {
        if (message->number == number)
            return true;
    }
    return false;
}

/* Put in the picture that a member of `object` names. */
static void include_picture(assembly *work, const cJSON *object, const char *name)
{
    const char *key = lks_json_string(object, name);
    lks_message png;
    if (key == NULL || lks_json_member(work->pictures, key) != NULL ||
        !find_message(work, LKS_MESSAGE_PICTURE, strtoull(key, NULL, 10), &png))
        return;
    lks_buffer address = LKS_BUFFER;
    lks_buffer_append_string(&address, "data:image/png;base64,");
    lks_append_base64(&address, png.bytes);
    cJSON_AddStringToObject(work->pictures, key, address.bytes);
    work->byte_count += address.size;
    lks_buffer_free(&address);
}

/* `action` counts from 1, and is 0 for a step that no action caused. */
static void add_words(const lks_page *page, cJSON *step, uint64_t number, size_t action)
{
    if (action == 0 || action > page->script->actions.count) {
        cJSON_AddStringToObject(step, "words", lks_describe_unscripted_step(number));
        return;
    }
    cJSON_AddStringToObject(step, "words", page->captions->items[action - 1]);
    lks_buffer line = LKS_BUFFER;
    lks_buffer shown = LKS_BUFFER;
    lks_action_print(&page->script->actions.items[action - 1], &line);
    lks_buffer_append_visible(&shown, line.bytes, line.size - 1, SHOWN_LINE_BYTES);
    cJSON_AddStringToObject(step, "line", shown.bytes);
    lks_buffer_free(&shown);
    lks_buffer_free(&line);
}

static cJSON *make_step(assembly *work, lks_message message)
{
    cJSON *step = lks_xnonnull(parse(work, message.bytes));
    size_t action = (size_t)cJSON_GetNumberValue(lks_json_member(step, "action"));
    add_words(work->page, step, message.number, action);
    if (find_message(work, LKS_MESSAGE_CANVAS, message.number, &message)) {
        cJSON *canvas = parse(work, message.bytes);
        include_picture(work, canvas, "picture");
        cJSON_AddItemToObject(step, "canvas", canvas);
    }
    return step;
}

/* For an expectation, which is no step, or a step that never ended. */
static cJSON *make_stateless_step(const lks_page *page)
{
    const lks_finding *finding = page->finding;
    cJSON *step = cJSON_CreateObject();
    lks_json_add_count(step, "step", finding->step);
    lks_json_add_count(step, "action", finding->action_count);
    add_words(page, step, finding->step, finding->action_count);
    if (finding->is_fatal)
        cJSON_AddStringToObject(step, "stateless",
                                finding->step > 0 ? "before this step, which never ended"
                                                  : "which never finished loading");
    return step;
}

static void add_comparison(assembly *work, cJSON *report)
{
    lks_message message;
    if (!find_message(work, LKS_MESSAGE_COMPARISON, 0, &message))
        return;
    cJSON *comparison = parse(work, message.bytes);
    include_picture(work, comparison, "live");
    include_picture(work, comparison, "reference");
    include_picture(work, comparison, "diff");
    cJSON_AddItemToObject(report, "comparison", comparison);
}

void lks_page_add_steps(const lks_page *page, cJSON *report)
{
    const lks_finding *finding = page->finding;
    assembly work = {.page = page, .pictures = cJSON_AddObjectToObject(report, "pictures")};
    LKS_VECTOR(lks_message) messages = {0};
    lks_scan rest = page->timeline;
    for (lks_message message; lks_message_take(&rest, LKS_MESSAGE_STEP, &message);)
        LKS_ADD(&messages, message);

    bool has_failed = finding->state == LKS_SESSION_FAILED;
    bool ends_at_failure = messages.count > 0 &&
                           messages.items[messages.count - 1].number == finding->step &&
                           strcmp(finding->invariant, "expect") != 0;
    cJSON *steps = cJSON_AddArrayToObject(report, "steps");
    if (messages.count == 0 || (has_failed && !ends_at_failure))
        cJSON_AddItemToArray(steps, make_stateless_step(page));
    if (messages.count == 0)
        cJSON_AddItemToObject(steps->child, "source",
                              lks_excerpt_document(lks_buffer_scan(&page->script->document)));

    /* Backwards, since the steps nearest the failure matter most. */
    add_comparison(&work, report);
    lks_message trees;
    if (has_failed && find_message(&work, LKS_MESSAGE_TREES, 0, &trees))
        cJSON_AddItemToObject(report, "trees", parse(&work, trees.bytes));
    for (size_t kept = 0;
         kept < messages.count && (kept < 2 || work.byte_count < MOST_TIMELINE_BYTES); kept++)
        cJSON_InsertItemInArray(steps, 0,
                                make_step(&work, messages.items[messages.count - 1 - kept]));
    cJSON_AddBoolToObject(cJSON_GetArrayItem(steps, cJSON_GetArraySize(steps) - 1), "failing",
                          has_failed);
    free(messages.items);
}
