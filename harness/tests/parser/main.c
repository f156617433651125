#include <stdio.h>

#include "parser.h"
#include "support/units.h"

typedef struct editor {
    lks_buffer source;
    cJSON *tree; /* The last good one. */
    bool is_valid;
    bool is_frozen;
} editor;

static char **switches;

bool has_switch(const char *name)
{
    for (char **word = switches; *word != NULL; word++) {
        if (strcmp(*word, name) == 0)
            return true;
    }
    return false;
}

/* From a switch such as "counts=utf-16". */
static lks_offset_unit unit_of(const char *key)
{
    lks_offset_unit unit = LKS_OFFSET_UNIT_UTF8;
    for (unsigned i = 0; i < LKS_OFFSET_UNIT_COUNT; i++) {
        char *name = lks_xformat("%s=%s", key, lks_offset_unit_name((lks_offset_unit)i));
        unit = has_switch(name) ? (lks_offset_unit)i : unit;
        free(name);
    }
    return unit;
}

static void reparse(editor *self, bool keeps_tree)
{
    cJSON *tree = parse_tree(lks_buffer_string(&self->source));
    self->is_valid = tree != NULL;
    if (tree == NULL || keeps_tree) {
        cJSON_Delete(tree);
        return;
    }
    cJSON_Delete(self->tree);
    self->tree = tree;
}

/* The count is kept in a file, as it must outlive the process. */
static bool is_odd_load(void)
{
    FILE *loads = lks_xnonnull(fopen("loads", "a"));
    fputc('.', loads);
    bool is_odd = ftell(loads) % 2 == 1;
    fclose(loads);
    return is_odd;
}

static void load(editor *self, const cJSON *request)
{
    bool is_live = !lks_are_same_strings(lks_json_string(request, "editor"), "fresh");
    self->is_frozen = has_switch("frozen") || (has_switch("flaky") && is_live && is_odd_load());
    lks_buffer_set(&self->source, lks_scan_string(lks_json_string(request, "source")));
    cJSON_Delete(self->tree);
    self->tree = has_switch("blank") ? cJSON_Parse("{\"name\":\"blank\"}") : NULL;
    reparse(self, false);
}

static size_t byte_offset(const editor *self, const cJSON *request, const char *name)
{
    lks_unit_table table = lks_unit_table_make(lks_buffer_scan(&self->source), unit_of("counts"));
    size_t offset = lks_unit_table_bytes(&table, (size_t)lks_json_member(request, name)->valueint);
    free(table.offsets.items);
    return lks_min(offset, self->source.size);
}

static bool has_non_ascii(const char *text)
{
    while (*text != '\0' && (unsigned char)*text <= INT8_MAX)
        text++;
    return *text != '\0';
}

/* Returns the tag of the path that it took. */
static const char *edit(editor *self, const cJSON *request)
{
    const char *text = lks_json_string(request, "text");
    lks_span span = {byte_offset(self, request, "start"), byte_offset(self, request, "end")};
    lks_buffer_splice(&self->source, (lks_edit){span, text, strlen(text)});
    bool is_removal = text[0] == '\0';
    reparse(self, self->is_frozen || (has_switch("misses-parts") && strlen(text) > 1) ||
                      (has_switch("misses-removals") && is_removal));
    if (!has_non_ascii(text))
        return is_removal ? "removal" : "plain";
    if (has_switch("garbles-non-ascii") && self->is_valid)
        cJSON_AddItemToArray(cJSON_GetObjectItem(self->tree, "children"), cJSON_CreateString("?"));
    return "wide";
}

static void greet(void)
{
    bool promises = has_switch("promises");
    printf("{\"lockstep\":1,\"name\":\"parser\",\"can\":[\"edit\"],\"shows\":[\"tree\"%s%s],"
           "\"promises\":[%s],\"offsets\":\"%s\"}\n",
           promises ? ",\"diagnostics\"" : "", has_switch("spans") ? ",\"spans\"" : "",
           promises ? "\"xml\",\"well-formedness\"" : "", lks_offset_unit_name(unit_of("says")));
}

static void show_tree(const editor *self)
{
    cJSON *tree = self->tree != NULL ? cJSON_Duplicate(self->tree, true) : cJSON_CreateNull();
    if (self->tree != NULL && has_switch("spans")) {
        size_t end = lks_units_before(lks_buffer_scan(&self->source), SIZE_MAX, unit_of("counts"));
        lks_json_add_numbers(tree, "span", (double[]){0, (double)end}, 2);
    }
    char *text = lks_xnonnull(cJSON_PrintUnformatted(tree));
    printf("{\"tree\":%s}\n", text);
    free(text);
    cJSON_Delete(tree);
}

static void answer(editor *self, const cJSON *request)
{
    const char *op = lks_json_string(request, "op");
    if (strcmp(op, "hello") == 0) {
        greet();
    } else if (strcmp(op, "tree") == 0) {
        show_tree(self);
    } else if (strcmp(op, "diagnostics") == 0) {
        printf("{\"diagnostics\":[%s]}\n", self->is_valid ? "" : "{\"message\":\"invalid\"}");
    } else if (strcmp(op, "load") == 0) {
        load(self, request);
        puts(!self->is_valid && has_switch("throws") ? "{\"error\":\"SyntaxError\"}" : "{}");
    } else {
        const char *tag = edit(self, request);
        if (strcmp(tag, "removal") == 0 && (has_switch("key-error") || has_switch("type-error")))
            printf("{\"error\":\"%sError('a')\"}\n", has_switch("key-error") ? "Key" : "Type");
        else if (has_switch("tags"))
            printf("{\"tags\":[\"%s\"]}\n", tag);
        else
            puts(has_switch("odd-tags") ? "{\"tags\":\"whole\"}" : "{}");
    }
    fflush(stdout);
}

int main(int argc, char **argv)
{
    (void)argc;
    switches = argv + 1;
    editor editors[] = {{.source = LKS_BUFFER}, {.source = LKS_BUFFER}};
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0;) {
        cJSON *request = lks_xnonnull(cJSON_Parse(line));
        bool is_fresh = lks_are_same_strings(lks_json_string(request, "editor"), "fresh");
        answer(&editors[is_fresh && !has_switch("one-editor") ? 1 : 0], request);
        cJSON_Delete(request);
    }
    for (size_t i = 0; i < LKS_COUNT(editors); i++) {
        lks_buffer_free(&editors[i].source);
        cJSON_Delete(editors[i].tree);
    }
    free(line);
    return EXIT_SUCCESS;
}
