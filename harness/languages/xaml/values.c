#include "languages/xaml/values.h"

#include <strings.h>

const char *const lks_xaml_binding_members[] = {
    "mode", "updateSourceTrigger", "converter", "converterParameter", "stringFormat", "targetType"};
const size_t lks_xaml_binding_member_count = LKS_COUNT(lks_xaml_binding_members);

static const char special[] = "{},='\"\\";

typedef struct argument {
    lks_scan extension; /* The name of the one that it belongs to. */
    size_t depth;
    lks_scan name;
    lks_scan value;
} argument;

/* An extension's arguments, and those of the extensions in it, in the order in which they end. */
typedef struct parse {
    lks_scan rest;
    lks_scan name;
    LKS_VECTOR(argument) arguments;
} parse;

static lks_scan scan_plain(lks_scan *text)
{
    const char *start = text->at;
    while (!lks_scan_done(text) && strchr(special, *text->at) == NULL)
        text->at++;
    return lks_scan_trimmed((lks_scan){start, text->at});
}

static bool parse_extension(parse *p, size_t depth);

static bool parse_value(parse *p, size_t depth, lks_scan *value)
{
    lks_scan_spaces(&p->rest);
    *value = (lks_scan){p->rest.at, p->rest.at};
    lks_scan quoted;
    char first = lks_scan_peek(&p->rest);
    if (lks_scan_literal(&p->rest, "{}")) {
        /* A format, as in {}{0:N2} items. */
        scan_plain(&p->rest);
        while (lks_scan_byte(&p->rest, '{')) {
            scan_plain(&p->rest);
            if (!lks_scan_byte(&p->rest, '}'))
                return false;
            scan_plain(&p->rest);
        }
        *value = lks_scan_trimmed((lks_scan){value->at, p->rest.at});
        return true;
    }
    if (first != '{' && first != '\'') {
        *value = scan_plain(&p->rest);
        return !lks_scan_done(value);
    }
    bool is_sound = first == '{'
                        ? parse_extension(p, depth + 1)
                        : lks_scan_quoted(&p->rest, &quoted) && !lks_scan_find(quoted, "\\");
    value->end = p->rest.at;
    lks_scan_spaces(&p->rest);
    return is_sound;
}

static bool parse_extension(parse *p, size_t depth)
{
    enum {
        DEEPEST = 16
    };
    if (depth > DEEPEST || !lks_scan_byte(&p->rest, '{') || !lks_is_letter(lks_scan_peek(&p->rest)))
        return false;
    lks_scan name = {p->rest.at, p->rest.at};
    while (lks_is_letter(lks_scan_peek(&p->rest)) || lks_scan_peek(&p->rest) == ':')
        name.end = ++p->rest.at;
    if (depth == 0)
        p->name = name;
    if (!lks_scan_spaces(&p->rest) || lks_scan_peek(&p->rest) == '}')
        return lks_scan_byte(&p->rest, '}');
    do {
        argument found = {name, depth, {name.at, name.at}, {name.at, name.at}};
        lks_scan ahead = p->rest;
        lks_scan word = scan_plain(&ahead);
        if (!lks_scan_done(&word) && lks_scan_byte(&ahead, '=')) {
            found.name = word;
            p->rest = ahead;
        }
        if (!parse_value(p, depth, &found.value))
            return false;
        LKS_ADD(&p->arguments, found);
    } while (lks_scan_byte(&p->rest, ','));
    return lks_scan_byte(&p->rest, '}');
}

/* Free the arguments either way. */
static bool parse_whole(const char *text, parse *p)
{
    *p = (parse){.rest = lks_scan_string(text)};
    return parse_extension(p, 0) && lks_scan_done(&p->rest);
}

static bool is_extension(const char *text)
{
    parse p;
    bool is_sound = parse_whole(text, &p);
    free(p.arguments.items);
    return is_sound;
}

static bool opens_with_brace(const char *text)
{
    return text[0] == '{' && text[1] != '}';
}

/* False if there is no saying whether the text is meant as an extension. */
static bool append_argument(const char *text, lks_buffer *value)
{
    size_t size = strlen(text);
    bool is_plain = strcspn(text, special) == size && !lks_is_space(text[0]) && size > 0 &&
                    !lks_is_space(text[size - 1]);
    if (is_plain || is_extension(text)) {
        lks_buffer_append_string(value, text);
        return true;
    }
    lks_buffer_printf(value, "'%s", opens_with_brace(text) ? "{}" : "");
    for (size_t i = 0; i < size; i++)
        lks_buffer_printf(value, "%s%c", strchr("'\\", text[i]) != NULL ? "\\" : "", text[i]);
    lks_buffer_append_byte(value, '\'');
    return !opens_with_brace(text) || lks_is_digit(text[1]);
}

static void separate(lks_buffer *value)
{
    lks_buffer_append_string(value, strchr(value->bytes, ' ') != NULL ? ", " : " ");
}

static bool is_given_anew(const cJSON *binding, lks_scan name)
{
    char *member = lks_xstrdup_scan(name);
    bool is_capital = member[0] != lks_to_lower(member[0]);
    member[0] = lks_to_lower(member[0]);
    bool is_given = is_capital && lks_json_string(binding, member) != NULL;
    free(member);
    return is_given;
}

static bool begin_edited_binding(const cJSON *binding, const char *present, lks_buffer *value)
{
    parse p;
    bool is_sound = parse_whole(present, &p);
    const char *colon = is_sound ? lks_scan_find(p.name, ":") : NULL;
    if (!is_sound || !lks_scan_find((lks_scan){colon ? colon : p.name.at, p.name.end}, "Bind")) {
        free(p.arguments.items);
        lks_buffer_append_string(value, "{Binding");
        return is_sound || !opens_with_brace(present);
    }
    lks_buffer_add(value, (lks_scan){present, p.name.end});
    for (size_t i = 0; i < p.arguments.count; i++) {
        const argument *kept = &p.arguments.items[i];
        if (kept->depth > 0 || is_given_anew(binding, kept->name))
            continue;
        separate(value);
        lks_buffer_add(value, kept->name);
        lks_buffer_append_string(value, lks_scan_done(&kept->name) ? "" : "=");
        lks_buffer_add(value, kept->value);
    }
    free(p.arguments.items);
    return true;
}

static bool append_binding(const char *kind, const cJSON *binding, const char *present,
                           lks_buffer *value)
{
    const char *path = lks_json_string(binding, "path");
    bool is_sure;
    if (path != NULL) {
        lks_buffer_printf(value, "{%s ", kind);
        is_sure = append_argument(path, value);
    } else {
        is_sure = begin_edited_binding(binding, present != NULL ? present : "", value);
    }
    for (size_t i = 0; i < lks_xaml_binding_member_count; i++) {
        const char *member = lks_xaml_binding_members[i];
        const char *given = lks_json_string(binding, member);
        if (given == NULL)
            continue;
        bool is_key = strcmp(member, "converter") == 0 && !opens_with_brace(given);
        separate(value);
        lks_buffer_printf(value, "%c%s=%s", member[0] - 'a' + 'A', member + 1,
                          is_key ? "{StaticResource " : "");
        is_sure &= append_argument(given, value) && strcasecmp(given, "Default") != 0;
        is_sure &= strcmp(member, "converter") != 0 || is_key || is_extension(given);
        lks_buffer_append_string(value, is_key ? "}" : "");
    }
    lks_buffer_append_byte(value, '}');
    return is_sure;
}

static const char *conclude(lks_xaml_tree *tree, lks_buffer *value, bool is_sure)
{
    const char *text = lks_xaml_own(tree, lks_xstrdup_scan(lks_buffer_scan(value)));
    lks_buffer_free(value);
    return is_sure ? text : NULL;
}

const char *lks_xaml_expected_value(lks_xaml_tree *tree, const cJSON *payload, const char *present,
                                    bool is_xaml)
{
    const char *kind = lks_json_string(payload, "valueKind");
    const char *given = lks_json_string(payload, "newValue");
    const cJSON *resource = lks_json_member(payload, "resource");
    lks_buffer value = LKS_BUFFER;
    bool is_sure = true;
    if (strcmp(kind, "Literal") == 0) {
        lks_buffer_printf(&value, "%s%s", is_xaml && opens_with_brace(given) ? "{}" : "", given);
    } else if (strcmp(kind, "MarkupExtension") == 0) {
        lks_buffer_append_string(&value, given);
        is_sure = is_extension(given);
    } else if (resource != NULL) {
        lks_buffer_printf(&value, "{%sResource ", lks_json_string(payload, "resourceKind"));
        is_sure = append_argument(lks_json_string(resource, "key"), &value);
        lks_buffer_append_byte(&value, '}');
    } else {
        is_sure = append_binding(kind, lks_json_member(payload, "binding"), present, &value);
    }
    return conclude(tree, &value, is_sure);
}

const char *lks_xaml_extension_text(lks_xaml_tree *tree, const char *name,
                                    const char *only_argument)
{
    lks_buffer value = LKS_BUFFER;
    lks_buffer_printf(&value, "{%s ", name);
    bool is_sure = append_argument(only_argument, &value);
    lks_buffer_append_byte(&value, '}');
    return conclude(tree, &value, is_sure);
}

bool lks_xaml_is_lookup(lks_scan name)
{
    static const char *const lookups[] = {"StaticResource", "DynamicResource", "ThemeResource"};
    const char *colon = lks_scan_find(name, ":");
    for (size_t i = 0; i < LKS_COUNT(lookups); i++) {
        lks_scan rest = {colon != NULL ? colon + 1 : name.at, name.end};
        if (lks_scan_literal(&rest, lookups[i]) &&
            (lks_scan_done(&rest) || lks_scan_equals(rest, "Extension")))
            return true;
    }
    return false;
}

static bool is_reference(const argument *found, const char *key)
{
    lks_scan value = found->value;
    lks_scan quoted;
    if (lks_scan_quoted(&value, &quoted))
        value = quoted;
    lks_scan_literal(&value, "{}");
    return lks_xaml_is_lookup(found->extension) &&
           (lks_scan_done(&found->name) || lks_scan_equals(found->name, "ResourceKey")) &&
           lks_scan_equals(value, strncmp(key, "{}", 2) == 0 ? key + 2 : key);
}

const char *lks_xaml_expected_references(lks_xaml_tree *tree, const char *value,
                                         const char *old_key, const char *new_key)
{
    if (!opens_with_brace(value) || strstr(value, "Resource") == NULL)
        return value;
    parse p;
    bool is_sure = parse_whole(value, &p);
    lks_buffer renamed = LKS_BUFFER;
    const char *copied_to = value;
    for (size_t i = 0; is_sure && i < p.arguments.count; i++) {
        const argument *found = &p.arguments.items[i];
        if (!is_reference(found, old_key))
            continue;
        lks_buffer_add(&renamed, (lks_scan){copied_to, found->value.at});
        is_sure = append_argument(new_key, &renamed);
        copied_to = found->value.end;
    }
    lks_buffer_append_string(&renamed, copied_to);
    free(p.arguments.items);
    return conclude(tree, &renamed, is_sure);
}
