/* The generator's Sruja moves: patches, and typing that gives them more to follow and to avoid. */
#include "languages/sruja/parts.h"

/* Each @ becomes a reference. */
static const char *const statements[] = {
    "@ -> @\n",
    "@ -> @ reads \"@\" // @\n",
    "/* \U0001F6D2 */ @->@ 'x' 'y' [a, b]\n",
    "step @ -> @ \"\U0001F6D2\" @ -> @\n",
    "view v of @ {\n  include @, @.* @\n  exclude @.**\n  layout { element @ { } }\n}\n",
    "views {\n  container @ \"V\" {\n    include @ @\n  }\n}\n",
    "deployment D {\n  node N {\n    containerInstance @\n  }\n}\n",
    "extend @ {\n  Annex = component\n  Annex -> @\n}\n",
    "Twin = container \"@\" {}\n",
    "container Twin \"T\" \"@\" // @\n",
    "Tight = system { In = queue 'q' #hot In -> @ }\n",
    "copy = containerInstance @\n",
    "policy Rule \"R\" category \"c\"\n",
    "\"Page\" -> @\n",
    "// @ -> @\n",
    "@ -> Undefined \"u\"\n",
    "@ -> @\n@ -> @ \"x\"\n",
    "Open = system {\n  @ -> @\n}\nBare = system {\n  Last = queue\n}\n",
    "Tour = flow \"T\" {\n  step @ -> @ order \"1\"\n}\n",
    "deployment P \"P\" {\n  containerInstance @\n}\n",
    "description \"first\n  @\"\n",
};

static bool type_statement(lks_generator *generator, const lks_sruja_text *text, lks_action *action)
{
    lks_sruja_oracle oracle = lks_sruja_oracle_read(text, 1);
    const char *line_end = lks_scan_find(text->text, "\r\n") != NULL ? "\r\n" : "\n";
    lks_buffer typed = LKS_BUFFER;
    for (const char *at = LKS_PICK(generator->random, statements); *at != '\0'; at++) {
        if (*at == '@')
            lks_buffer_append_string(&typed, lks_sruja_draw_spelling(generator->random, &oracle));
        else if (*at == '\n')
            lks_buffer_append_string(&typed, line_end);
        else
            lks_buffer_append_byte(&typed, *at);
    }
    size_t offset =
        oracle.all.items[lks_random_below(generator->random, oracle.all.count)]->span.start_byte;
    while (offset > 0 && text->text.at[offset - 1] != '\n')
        offset--;
    lks_sruja_oracle_free(&oracle);
    return lks_make_edit(generator, lks_point_at(offset), typed.bytes, action);
}

static bool make_move(lks_generator *generator, lks_action *action)
{
    lks_random *random = generator->random;
    lks_sruja_text text = {LKS_SRUJA_SCRIPT_FILE, generator->now->source};
    if (generator->now->dirty_count > 0 && lks_random_percent(random, 70))
        return false;
    if (lks_random_percent(random, 12))
        return type_statement(generator, &text, action);
    cJSON *fields = cJSON_CreateObject();
    const char *verb;
    if (lks_sruja_holds_plan(generator->now->language_state) && lks_random_percent(random, 40)) {
        verb = "commit";
    } else if (lks_random_percent(random, 6)) {
        verb = "revert";
    } else {
        verb = lks_random_percent(random, 7) ? "plan" : "patch";
        cJSON_AddItemToObject(fields, "patch", lks_sruja_draw_patch(random, &text, 1));
    }
    *action = lks_language_action_make(verb, fields);
    return true;
}

static const char *const tokens[] = {"{",     "}",     " -> ",    " = ",    "//",  "/*", "*/",
                                     "'",     ".",     ", ",      "#tag",   "[x]", "{}", "external",
                                     "view ", "step ", "system ", " \"T\"", "\r",  "-",  "model {"};

const lks_language_moves lks_sruja_moves = {
    .repertoire = &lks_text_repertoire,
    .make_tool_move = make_move,
    .tool_repertoire = &lks_svg_repertoire,
    .tokens = tokens,
    .token_count = LKS_COUNT(tokens),
};
