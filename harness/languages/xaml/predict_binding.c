/* What a binding model should do. The present binding is taken apart into a list of arguments, each
 * with the separator before it. The model edits the list, which is then joined again. */
#include <strings.h>

#include "languages/xaml/prediction.h"
#include "languages/xaml/values.h"

typedef struct piece {
    const char *separator;
    const char *name;  /* Empty for a positional argument. */
    const char *label; /* The name and the equals sign, as written. */
    const char *value;
} piece;

typedef struct binding {
    lks_xaml_prediction *p;
    const cJSON *model;
    const char *head; /* The opening brace and the type. */
    LKS_VECTOR(piece) pieces;
    const char *tail;
} binding;

static const char *copy(lks_xaml_prediction *p, const char *start, const char *end)
{
    return lks_xaml_own(&p->tree, lks_xstrdup_scan((lks_scan){start, end}));
}

static void take_apart(binding *b, const char *text)
{
    lks_xaml_extension extension;
    lks_xaml_read_extension(text + strspn(text, " \t\r\n"), &extension);
    b->head = copy(b->p, text, extension.name.end);
    b->tail = extension.name.end;
    for (size_t i = 0; i < extension.arguments.count; i++) {
        const lks_xaml_argument *a = &extension.arguments.items[i];
        if (a->depth > 0)
            continue;
        piece taken = {copy(b->p, a->separator.at, a->separator.end),
                       copy(b->p, a->name.at, a->name.end), copy(b->p, a->name.at, a->value.at),
                       copy(b->p, a->value.at, a->value.end)};
        LKS_ADD(&b->pieces, taken);
        b->tail = a->value.end;
    }
    free(extension.arguments.items);
}

static const char *join(const binding *b)
{
    lks_buffer text = LKS_BUFFER;
    lks_buffer_append_string(&text, b->head);
    for (size_t i = 0; i < b->pieces.count; i++) {
        const piece *each = &b->pieces.items[i];
        lks_buffer_printf(&text, "%s%s%s", each->separator, each->label, each->value);
    }
    lks_buffer_append_string(&text, b->tail);
    return lks_xaml_own(&b->p->tree, text.bytes);
}

/* The argument that follows moves up into its place. */
static void remove_piece(binding *b, piece *gone)
{
    const char *separator = gone->separator;
    const piece *end = b->pieces.items + --b->pieces.count;
    for (piece *each = gone; each < end; each++)
        each[0] = each[1];
    gone->separator = separator;
}

/* A path goes first, and any other argument last. */
static void add_piece(binding *b, const char *name, const char *value)
{
    const char *separator = b->pieces.count > 0 ? ", " : " ";
    const char *label = lks_xaml_own(&b->p->tree, lks_xformat("%s=", name));
    LKS_ADD(&b->pieces, ((piece){separator, name, label, value}));
    if (strcmp(name, "Path") != 0)
        return;
    piece *pieces = b->pieces.items;
    for (size_t i = b->pieces.count - 1; i > 0; i--)
        pieces[i] = pieces[i - 1];
    pieces[0] = (piece){pieces[0].separator, "", "", value};
    if (b->pieces.count > 1)
        pieces[1].separator = ", ";
}

static bool is_key(const char *name, const char *given)
{
    return strcmp(name, "Converter") == 0 && lks_xaml_syntax_of(given) == LKS_XAML_BROKEN;
}

static bool says_already(const char *value, const char *name, const char *given)
{
    if (!is_key(name, given))
        return strcmp(value, given) == 0 || (lks_xaml_syntax_of(given) != LKS_XAML_SOUND &&
                                             lks_xaml_reads_as(lks_scan_string(value), given));
    lks_xaml_extension lookup;
    bool is_same = lks_xaml_read_extension(value, &lookup) == LKS_XAML_SOUND &&
                   lks_xaml_is_lookup(lookup.name) && lookup.arguments.count > 0 &&
                   lks_xaml_reads_as(lookup.arguments.items[0].value, given);
    free(lookup.arguments.items);
    return is_same;
}

/* SOUND if it is read back as one whole path without quotes. */
static lks_xaml_syntax syntax_as_path(binding *b, const char *path)
{
    const char *text = lks_xaml_own(&b->p->tree, lks_xformat("{Binding %s}", path));
    lks_xaml_extension read;
    lks_xaml_syntax syntax = lks_xaml_read_extension(text, &read);
    if (syntax == LKS_XAML_SOUND &&
        (strchr("{'\"", path[0]) != NULL || !lks_scan_equals(read.arguments.items[0].value, path)))
        syntax = LKS_XAML_BROKEN;
    free(read.arguments.items);
    return syntax;
}

static const char *spell_value(binding *b, const char *name, const char *given, const piece *old)
{
    lks_xaml_tree *tree = &b->p->tree;
    if (is_key(name, given))
        return lks_xaml_extension_text(tree, "StaticResource", given);
    char quote = (char)(old != NULL && strchr("'\"", old->value[0]) != NULL ? old->value[0] : '\0');
    if (strcmp(name, "Path") != 0)
        return lks_xaml_argument_text(tree, given, quote);
    lks_xaml_syntax syntax = syntax_as_path(b, given);
    if (syntax == LKS_XAML_IRREGULAR)
        return NULL;
    if (syntax == LKS_XAML_SOUND && strcmp(lks_xaml_local(strchr(b->head, '{') + 1), "Bind") == 0)
        return given;
    return lks_xaml_argument_text(
        tree, given, (char)(syntax == LKS_XAML_BROKEN && quote == '\0' ? '\'' : quote));
}

/* False if the model leaves the argument alone. Otherwise `given` is its text, or NULL to remove
 * it.
 */
static bool read_member(const cJSON *model, const char *member, const char **given)
{
    *given = lks_xaml_word(model, member);
    bool has_default = strcmp(member, "mode") == 0 || strcmp(member, "updateSourceTrigger") == 0;
    if (*given == NULL)
        return lks_json_member(model, member) != NULL && lks_json_string(model, "path") != NULL;
    if (has_default && strcasecmp(*given, "Default") == 0)
        *given = NULL;
    return true;
}

static const char *argument_name(lks_xaml_prediction *p, const char *member)
{
    return lks_xaml_own(&p->tree, lks_xformat("%c%s", member[0] - 'a' + 'A', member + 1));
}

static bool apply_member(binding *b, const char *member)
{
    const char *given;
    if (!read_member(b->model, member, &given))
        return true;
    const char *name = argument_name(b->p, member);
    const char *alias = strstr(b->head, "TemplateBinding") != NULL ? "Property" : "";
    piece *old = NULL;
    for (size_t i = 0; i < b->pieces.count; i++) {
        const char *own = b->pieces.items[i].name;
        bool is_path = own[0] == '\0' || strcmp(own, alias) == 0;
        if (strcmp(is_path ? "Path" : own, name) != 0)
            continue;
        if (old != NULL)
            return lks_xaml_refuse(b->p);
        old = &b->pieces.items[i];
    }
    if (given == NULL) {
        if (old != NULL)
            remove_piece(b, old);
        return true;
    }
    if (old != NULL && says_already(old->value, name, given))
        return true;
    const char *value = spell_value(b, name, given, old);
    if (value == NULL)
        return lks_xaml_give_up(b->p);
    if (old != NULL)
        old->value = value;
    else
        add_piece(b, name, value);
    return true;
}

static bool is_for_template(const lks_xaml_prediction *p)
{
    return strcmp(lks_json_string(lks_xaml_payload(p), "valueKind"), "TemplateBinding") == 0;
}

static bool is_edited_by_model(const lks_xaml_prediction *p, const char *type)
{
    static const char *const pathless[] = {"TemplateBinding", "MultiBinding", "PriorityBinding",
                                           "AppThemeBinding"};
    if (is_for_template(p))
        return strstr(type, "TemplateBinding") != NULL;
    bool has_path =
        lks_json_string(lks_json_member(lks_xaml_payload(p), "binding"), "path") != NULL;
    for (size_t i = 0; has_path && i < LKS_COUNT(pathless); i++) {
        if (strstr(type, pathless[i]) != NULL)
            return false;
    }
    return strstr(lks_xaml_local(type), "Bind") != NULL;
}

/* Sets `start` to the binding that the model is applied to: the present one, or an empty one. */
static bool choose_start(binding *b, const char *present, const char **start)
{
    *start = is_for_template(b->p) ? "{TemplateBinding}" : "{Binding}";
    const char *text = present != NULL ? present + strspn(present, " \t\r\n") : "";
    if (!lks_xaml_opens_with_brace(text))
        return true;
    lks_xaml_syntax syntax = lks_xaml_syntax_of(text);
    if (syntax != LKS_XAML_SOUND)
        return syntax == LKS_XAML_BROKEN ? lks_xaml_refuse(b->p) : lks_xaml_give_up(b->p);
    if (is_edited_by_model(b->p, copy(b->p, text + 1, text + strcspn(text, " \t\r\n}"))))
        *start = present;
    else if (lks_json_string(b->model, "path") == NULL)
        return lks_xaml_refuse(b->p);
    return true;
}

const char *lks_xaml_predict_binding(lks_xaml_prediction *p, lks_xaml_attribute *present)
{
    binding b = {.p = p, .model = lks_json_member(lks_xaml_payload(p), "binding")};
    const char *start;
    if (!choose_start(&b, present != NULL ? present->value : NULL, &start))
        return NULL;
    if (present != NULL)
        present->keeps_arguments = start == present->value;
    take_apart(&b, start);
    bool holds = apply_member(&b, "path");
    for (size_t i = 0; holds && i < lks_xaml_binding_member_count; i++)
        holds = apply_member(&b, lks_xaml_binding_members[i]);
    const char *text = holds ? join(&b) : NULL;
    free(b.pieces.items);
    return text;
}

lks_xaml_node *lks_xaml_edited_binding_element(const lks_xaml_prediction *p,
                                               const lks_xaml_node *owner, const char *property)
{
    const cJSON *model = lks_json_member(lks_xaml_payload(p), "binding");
    const lks_xaml_node *holder = p->is_xaml ? lks_xaml_property_element(owner, property) : NULL;
    lks_xaml_node *held = holder != NULL ? lks_xaml_child_element(holder, 0) : NULL;
    bool is_edited = model != NULL && lks_json_string(model, "path") == NULL && held != NULL &&
                     is_edited_by_model(p, held->name);
    return is_edited ? held : NULL;
}

bool lks_xaml_predict_binding_element(lks_xaml_prediction *p, lks_xaml_node *element)
{
    const cJSON *model = lks_json_member(lks_xaml_payload(p), "binding");
    for (size_t i = 0; i < lks_xaml_binding_member_count; i++) {
        const char *name = argument_name(p, lks_xaml_binding_members[i]);
        const char *value;
        if (!read_member(model, lks_xaml_binding_members[i], &value))
            continue;
        if (value != NULL && lks_xaml_syntax_of(value) == LKS_XAML_IRREGULAR)
            return lks_xaml_give_up(p);
        if (value != NULL && is_key(name, value))
            value = lks_xaml_extension_text(&p->tree, "StaticResource", value);
        else if (value != NULL && lks_xaml_opens_with_brace(value) &&
                 lks_xaml_syntax_of(value) == LKS_XAML_BROKEN)
            value = lks_xaml_own(&p->tree, lks_xformat("{}%s", value));
        if (!lks_xaml_write_attribute(p, element, name, value))
            return false;
        lks_xaml_displace_elements(p, element, name, NULL);
    }
    return true;
}
