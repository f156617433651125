/* A form's moves: lists of patches, and edits by a hand that knows the syntax. */
#include "languages/markform/markform.h"

static const char *const tokens[] = {
    "<!--",
    "-->",
    "{%",
    "%}",
    "<!-- /field -->",
    "{% /group %}",
    "```",
    "```value\n",
    "~~~\n",
    "`",
    "\"",
    "\\",
    "|",
    "- [x] ",
    " <!-- #id -->",
    " required=true",
    " state=\"skipped\"",
    "%SKIP%",
    "{% string-field %}",
    "---\n",
    "\r\n",
    "\r",
    "    ",
    "> ",
};

/* To go after a tag. An @ stands for a number, so that new ids differ. */
static const char *const passages[] = {
    "\n\n## Heading @",
    "\nA line of prose.",
    "\n\nA paragraph, caf\xC3\xA9 \xF0\x9F\x8C\x8A.  \nIts second line.\n",
    " trailing words ",
    "\n\n    indented code\n",
    "\n<!-- note to self -->",
    "\nWrite `{% field %}` or `<!-- /form -->`.",
    "\n```\n<!-- /form -->\n{% field kind=\"string\" id=\"shown\" label=\"S\" %}\n```",
    "\n- item\n\n    ~~~\n    {% /form %}\n    ~~~",
    "\n> ```\n> <!-- /group -->\n> ```",
    "\n{% callout %}Not ours{% /callout %}",
    "```",
    "\n{% field label=\"T\" kind=\"string\" id=\"typed_@\" required=false /%}",
    "<!--field id=\"typed_@\" kind=\"year\" label=\"T\"--><!--/field-->",
    ("\n  <!-- field kind=\"string_list\"\n    id=\"typed_@\" label=\"T\" -->\n  A remark.\n"
     "  ~~~~value\n   one\n\n  two\n  ~~~~\n  <!-- /field -->"),
    ("\n{% field kind=\"table\" id=\"typed_@\" label=\"T\" columnIds=[\"a\",\"b\"] %}\n"
     "A | B\n:-|-:\n**x** | \\|\n| | %SKIP% |\n{% /field %}"),
    ("\n{% field kind=\"checkboxes\" id=\"typed_@\" label=\"T\" %}\n"
     "* [X] A {% #a weight=2 %}\n  1. [y] B <!--#b-->\n{% /field %}"),
    ("\n{% field kind=\"multi_select\" id=\"typed_@\" label=\"T\" %}\n"
     "- [x] A wrapped\n  label {% #a %}\n  and a remark\n- [ ] B {% #b %}\n{% /field %}"),
    "\n<!-- group id=\"typed_@\" /-->",
    "\n1. Step\n\n   <!-- field kind=\"string\" id=\"typed_@\" label=\"T\" /-->",
    ("\nSay {% group id=\"typed_@\" %}{% field kind=\"url\" id=\"typed_@\" label=\"T\" /%}{% "
     "/group "
     "%}."),
    "\n- [ ] A task <!-- #typed_@ -->",
};

static bool write_passage(lks_generator *generator, const cJSON *tag, lks_action *action)
{
    lks_buffer text = LKS_BUFFER;
    for (const char *at = LKS_PICK(generator->random, passages); *at != '\0'; at++) {
        if (*at == '@')
            lks_buffer_printf(&text, "%d", lks_random_between(generator->random, 1, 99));
        else
            lks_buffer_append_byte(&text, *at);
    }
    lks_span place = lks_point_at(lks_span_member(tag, "span").end_byte);
    return lks_make_edit(generator, place, text.bytes, action);
}

static bool document_tag(lks_generator *generator, const lks_form_reading *form, lks_action *action)
{
    static const char *const names[] = {"description", "instructions", "notes", "examples"};
    const char *name = LKS_PICK(generator->random, names);
    const cJSON *target = lks_draw_form_tag(generator->random, form, "form group field");
    const cJSON *place = lks_random_percent(generator->random, 70)
                             ? target
                             : lks_draw_form_tag(generator->random, form, "form field /group");
    const cJSON *option = cJSON_GetArrayItem(lks_json_member(target, "options"), 0);
    char *text = lks_xformat("\n{%% %s ref=\"%s%s%s\" %%} Some *help*.\n<!-- /%s -->", name,
                             lks_json_string(target, "id"), option != NULL ? "." : "",
                             option != NULL ? lks_json_string(option, "id") : "", name);
    return lks_make_edit(generator, lks_point_at(lks_span_member(place, "span").end_byte), text,
                         action);
}

/* Tick a box by hand, or change a letter: the source keeps its size. */
static bool overtype(lks_generator *generator, const cJSON *tag, lks_action *action)
{
    lks_scan bytes = lks_source_part(generator, lks_span_member(tag, "span"));
    const char *before = lks_scan_find(bytes, "[ ]") != NULL ? "- [" : "label=\"";
    const char *found = lks_scan_find(bytes, before);
    if (found == NULL || (unsigned char)found[strlen(before)] > '~' ||
        found + strlen(before) == bytes.end)
        return false;
    size_t offset = (size_t)(found - generator->now->source.at) + strlen(before);
    return lks_make_edit(generator, (lks_span){offset, offset + 1}, lks_xstrdup("x"), action);
}

static bool swap_line_ends(lks_generator *generator, lks_action *action)
{
    lks_scan source = generator->now->source;
    lks_span whole = {0, lks_scan_length(source)};
    const char *line_end = lks_scan_find(source, "\r\n") != NULL ? "\n" : "\r\n";
    lks_buffer text = LKS_BUFFER;
    while (!lks_scan_done(&source)) {
        if (lks_scan_literal(&source, "\r\n") || lks_scan_byte(&source, '\n'))
            lks_buffer_append_string(&text, line_end);
        else
            lks_buffer_append_byte(&text, *source.at++);
    }
    *action = (lks_action){.kind = LKS_DO_REPLACE, .range = whole, .text = text.bytes};
    return true;
}

static bool make_hand_edit(lks_generator *generator, const lks_form_reading *form,
                           lks_action *action)
{
    const cJSON *tag = lks_draw_form_tag(
        generator->random, form, "form group /group field option note " LKS_DOCUMENTATION_TAGS);
    size_t roll = lks_random_below(generator->random, 100);
    if (roll < 65)
        return write_passage(generator, tag, action);
    if (roll < 80)
        return document_tag(generator, form, action);
    return roll < 96 ? overtype(generator, tag, action) : swap_line_ends(generator, action);
}

static bool make(lks_generator *generator, lks_action *action)
{
    const lks_form_reading *form = &((lks_form_account *)generator->now->language_state)->after;
    /* A malformed source refuses every patch alike. */
    if (form->json == NULL && lks_random_percent(generator->random, 80))
        return false;
    if (form->json != NULL && lks_random_percent(generator->random, 15))
        return make_hand_edit(generator, form, action);
    cJSON *fields = lks_xnonnull(cJSON_CreateObject());
    cJSON_AddItemToObject(fields, "patches", lks_draw_form_patches(generator->random, form));
    /* Seldom, since it leaves no prose for later steps to lose. */
    if (lks_random_below(generator->random, 150) == 0)
        cJSON_AddTrueToObject(fields, "normalize");
    else if (lks_random_percent(generator->random, 4))
        cJSON_AddTrueToObject(fields, "canonical");
    *action = lks_language_action_make(lks_markform_language.actions[0].name, fields);
    return true;
}

const lks_language_moves lks_markform_moves = {
    .repertoire = &lks_text_repertoire,
    .make_tool_move = make,
    .tool_repertoire = &lks_svg_repertoire,
    .tokens = tokens,
    .token_count = LKS_COUNT(tokens),
};
