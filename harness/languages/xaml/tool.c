#include "languages/xaml/tool.h"

#include "languages/xaml/inspector.h"
#include "languages/xml/oracle.h"

static const char *runtime_fingerprint(void *context, const char *element_id)
{
    (void)context;
    (void)element_id;
    return LKS_XAML_RUNTIME_FINGERPRINT;
}

static void *open_tool(lks_document *document)
{
    lks_xaml_tool *tool = lks_xcalloc(1, sizeof *tool);
    tool->document = document;
    lks_mutator_options options = {.runtime_fingerprint = runtime_fingerprint};
    lks_mutator_create(document, &options, &tool->mutator);
    lks_xnonnull(tool->mutator);
    return tool;
}

static void close_tool(void *context)
{
    lks_xaml_tool *tool = context;
    lks_mutator_destroy(tool->mutator);
    cJSON_Delete(tool->held);
    cJSON_Delete(tool->sent);
    free(tool);
}

static void read_source(const lks_document *document, lks_buffer *source)
{
    const lks_text *text = lks_document_text(document);
    size_t size = lks_text_size(text);
    lks_buffer_truncate(source, 0);
    lks_text_read(text, (lks_span){0, size}, lks_buffer_extend(source, size));
}

/* The inspector shows the last good state, as the tree does. */
static cJSON *make_envelope(lks_xaml_tool *tool, const char *verb, const cJSON *fields)
{
    lks_buffer text = LKS_BUFFER;
    lks_buffer file = LKS_BUFFER;
    read_source(tool->document, &text);
    if (lks_document_encode(tool->document, lks_buffer_write, &file) != LKS_OK)
        lks_buffer_set(&file, lks_buffer_scan(&text));
    size_t growth = 0;
    lks_dirty_region region;
    for (size_t i = 0; lks_document_dirty_region(tool->document, i, &region); i++) {
        lks_buffer_splice(&text, (lks_edit){lks_span_shift(region.span, growth), region.last_good,
                                            region.last_good_byte_count});
        growth += region.last_good_byte_count - lks_span_length(region.span);
    }

    lks_snapshot snapshot = {0};
    lks_xaml_tree tree = {0};
    cJSON *envelope = NULL;
    if (lks_oracle_parse(lks_buffer_scan(&text), &snapshot, NULL)) {
        lks_xaml_tree_read(&tree, &snapshot, lks_buffer_scan(&text));
        const char *version = lks_xaml_own(&tree, lks_xaml_version(lks_buffer_scan(&file)));
        const char *id = lks_xaml_own(&tree, lks_xformat("batch-%zu", ++tool->envelope_count));
        envelope = lks_xaml_make_envelope(&tree, verb, fields, version, id);
    }
    lks_xaml_tree_free(&tree);
    lks_snapshot_free(&snapshot);
    lks_buffer_free(&text);
    lks_buffer_free(&file);
    return envelope;
}

static lks_status deliver(lks_mutator *mutator, const cJSON *envelope, lks_receipt *receipt,
                          lks_change *change)
{
    lks_buffer json = LKS_BUFFER;
    lks_json_finish(lks_xnonnull(cJSON_Duplicate(envelope, true)), false, &json);
    lks_status status = lks_mutator_apply(mutator, json.bytes, json.size, receipt, change);
    lks_buffer_free(&json);
    return status;
}

static lks_status perform(void *context, const char *verb, const cJSON *fields, lks_change *change)
{
    lks_xaml_tool *tool = context;
    tool->has_just_sent = false;
    *change = (lks_change){.version = lks_text_version(lks_document_text(tool->document))};
    bool is_handwritten = strcmp(verb, "envelope") == 0;
    cJSON *envelope;
    if (is_handwritten) {
        envelope = cJSON_Duplicate(lks_json_member(fields, "envelope"), true);
    } else if (strcmp(verb, "resend") == 0) {
        envelope = cJSON_Duplicate(tool->sent, true);
        is_handwritten = tool->was_handwritten;
    } else if (strcmp(verb, "send_held") == 0) {
        envelope = tool->held;
        tool->held = NULL;
    } else {
        envelope = make_envelope(tool, verb, fields);
    }
    if (envelope == NULL)
        return LKS_ERROR_ARGUMENT;

    cJSON **place = cJSON_IsTrue(lks_json_member(fields, "hold")) ? &tool->held : &tool->sent;
    cJSON_Delete(*place);
    *place = envelope;
    if (place == &tool->held)
        return LKS_OK;
    tool->was_handwritten = is_handwritten;
    lks_status status = deliver(tool->mutator, envelope, &tool->receipt, change);
    tool->has_just_sent = status != LKS_ERROR_MEMORY;
    return status;
}

lks_status lks_xaml_apply_to_fresh_load(lks_scan source, const cJSON *changes, lks_buffer *result)
{
    lks_document *document;
    LKS_TRY(lks_document_open(source.at, lks_scan_length(source),
                              &(lks_document_options){.is_utf8_text = true}, &document, NULL));
    lks_xaml_tool *tool = open_tool(document);
    tool->sent = cJSON_CreateObject();
    cJSON_AddItemToObject(tool->sent, "changes", cJSON_Duplicate(changes, true));
    lks_status status = deliver(tool->mutator, tool->sent, &tool->receipt, &(lks_change){0});
    read_source(document, result);
    close_tool(tool);
    lks_document_destroy(document);
    return status;
}

cJSON *lks_xaml_describe(const lks_xaml_tool *tool)
{
    lks_buffer json = LKS_BUFFER;
    lks_document_describe(tool->document, lks_buffer_write, &json);
    cJSON *description = cJSON_Parse(lks_buffer_string(&json));
    lks_buffer_free(&json);
    return description;
}

static const lks_fault faults[] = {
    {"substring-rename", "patch", "renaming a resource also hits keys that start with its key"},
    {"rebuilt-tag", "patch", "a self-closing tag loses its attributes when it is opened up"},
    {"raw-key", "patch", "a resource's new key is written without escaping"},
    {"bare-brace", "patch", "a literal that starts with a brace is written as an extension"},
    {"half-batch", "patch", "the operations before one that fails are kept"},
    {"shifted-ids", "patch", "ids are looked up in what earlier operations left"},
    {"first-guard-only", "patch", "only the first operation's span hashes are checked"},
    {"replayed-batch", "patch", "a batch that arrives twice is not recognized"},
    {"greedy-merge", "patch", "drags of two different sliders become one undo step"},
    {"foreign-line-end", "formatting", "new lines end in LF, whatever the file has"},
    {"forward-inverse", "inverse", "the inverse operations are listed in the batch's own order"},
};

const lks_language_tool lks_xaml_language_tool = {
    .open = open_tool,
    .close = close_tool,
    .perform = perform,
    .faults = faults,
    .fault_count = LKS_COUNT(faults),
};
