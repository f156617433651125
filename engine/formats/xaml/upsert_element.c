/* UpsertElement: with an index it inserts into its target, and without one it replaces it. */
#include "base/mark.h"
#include "base/span.h"
#include "formats/xaml/attempt.h"
#include "formats/xaml/fragment.h"
#include "formats/xaml/layout.h"
#include "formats/xaml/prefixes.h"
#include "formats/xaml/property.h"
#include "xml/parser.h"

enum {
    WIDEST_STEP = 16
};

typedef struct upsert {
    lks_attempt *attempt;
    const cJSON *payload;
    lks_scan markup;
    lks_xml_node *parsed;     /* Holds the markup's nodes. */
    const lks_xml_node *head; /* The first element among them. */
    lks_layout layout;
    lks_buffer text;
} upsert;

static bool is_blank(const char *text)
{
    return text == NULL || text[strspn(text, " \t\r\n")] == '\0';
}

static lks_status read_layout(upsert *u)
{
    const cJSON *policy = lks_json_member(u->payload, "indentationPolicy");
    const cJSON *size = lks_json_member(policy, "indentSize");
    if (cJSON_IsTrue(lks_json_member(policy, "useTabs")))
        u->layout = (lks_layout){.step_size = 1, '\t'};
    else if (cJSON_IsNumber(size) && (size->valuedouble < 0 || size->valuedouble > WIDEST_STEP))
        return LKS_REFUSE(u->attempt, LKS_ERROR_ARGUMENT, "\"indentSize\" must be from 0 to %d",
                          WIDEST_STEP);
    else if (cJSON_IsNumber(size))
        u->layout = (lks_layout){.step_size = (size_t)size->valuedouble, ' '};
    u->layout.is_verbatim = lks_member_says(u->payload, "indentationPolicy", "Verbatim");

    const cJSON *space = lks_json_member(u->payload, "surroundingWhitespace");
    u->layout.leading =
        cJSON_GetStringValue(cJSON_IsObject(space) ? lks_json_member(space, "leading") : space);
    u->layout.trailing = lks_json_string(space, "trailing");
    if (!is_blank(u->layout.leading) || !is_blank(u->layout.trailing))
        return LKS_REFUSE(u->attempt, LKS_ERROR_ARGUMENT,
                          "\"surroundingWhitespace\" holds more than white space");
    return LKS_OK;
}

/* By itself, so that markup such as </A><A> cannot pass by pairing up with its surroundings. */
static lks_status parse_markup(upsert *u)
{
    lks_reader reader = lks_document_reader(u->attempt->draft.document, u->markup);
    lks_xml_node *parsed;
    lks_status status = lks_xml_parse_content(&reader, u->markup, 0, &parsed);
    if (status != LKS_OK)
        return LKS_REFUSE(u->attempt, status, "the fragment, at byte %zu: %s",
                          reader.problem.offset, reader.problem.message);
    u->parsed = parsed;
    u->head = lks_element_from(parsed->first_child);
    return LKS_OK;
}

static lks_status require_elements(upsert *u)
{
    for (const lks_xml_node *node = u->parsed->first_child; node != NULL; node = node->next) {
        if (lks_is_content(node) && node->kind != LKS_NODE_ELEMENT &&
            node->kind != LKS_NODE_COMMENT)
            return LKS_REFUSE(u->attempt, LKS_ERROR_MALFORMED,
                              "the fragment has text outside its elements");
    }
    if (u->head == NULL)
        return LKS_REFUSE(u->attempt, LKS_ERROR_MALFORMED, "the fragment has no element");
    return LKS_OK;
}

static lks_status require_bound(upsert *u, const lks_xml_node *top)
{
    const char *name = lks_find_unbound(u->attempt->draft.document, top);
    if (name == NULL)
        return LKS_OK;
    return LKS_REFUSE(u->attempt, LKS_ERROR_MALFORMED, "the prefix of %.*s is not declared",
                      LKS_SHOWN(lks_scan_string(name)));
}

/* The first child of `owner` that sets the property, apart from the elements that were written. */
static const lks_xml_node *find_rival(const upsert *u, const lks_xml_node *first_written,
                                      const char *name)
{
    const lks_xml_node *owner = first_written->parent;
    const lks_xml_node *written = NULL;
    for (const lks_xml_node *child = lks_element_from(owner->first_child); child != NULL;
         child = lks_element_from(child->next)) {
        if (child == first_written)
            written = u->head;
        if (written != NULL)
            written = lks_element_from(written->next);
        else if (lks_is_property_element(child) &&
                 lks_is_same_property(u->attempt->draft.document, owner, child->markup->name, name))
            return child;
    }
    return NULL;
}

/* `child` marks the property element, or a sibling of it. */
static lks_status displace_attributes(upsert *u, lks_element_mark child, const char *name)
{
    lks_draft *draft = &u->attempt->draft;
    for (;;) {
        const lks_xml_node *owner = lks_draft_find(draft, child)->parent;
        const lks_xml_attribute *attribute =
            lks_find_property_attribute(draft->document, owner, name);
        if (attribute == NULL)
            return LKS_OK;
        LKS_MARK(XAML_ATTRIBUTE_DISPLACED);
        LKS_TRY(lks_draft_write(draft, owner, attribute->name, NULL));
    }
}

/* A property can be set only once, so each that the markup sets loses its older forms. */
static lks_status displace_older_forms(upsert *u, lks_element_mark first_written)
{
    const lks_draft *draft = &u->attempt->draft;
    for (const lks_xml_node *node = u->head; node != NULL; node = node->next) {
        if (!lks_is_property_element(node) || !lks_is_xaml(u->attempt->document))
            continue;
        const char *name = node->markup->name;
        LKS_TRY(displace_attributes(u, first_written, name));
        for (const lks_xml_node *rival;
             (rival = find_rival(u, lks_draft_find(draft, first_written), name)) != NULL;)
            LKS_TRY(lks_remove_displaced(u->attempt, rival));
    }
    return LKS_OK;
}

/* Note and check what the latest edit wrote, from the node at `first` on. */
static lks_status accept_written(upsert *u, const lks_xml_node *first)
{
    const lks_draft *draft = &u->attempt->draft;
    const lks_logged_edit *edit = &draft->log.items[draft->log.count - 1];
    size_t end = edit->span.start_byte + edit->byte_count;
    lks_element_mark made = lks_draft_mark(draft, lks_element_from(first));
    u->attempt->made.items[u->attempt->request->number - 1] = made;
    for (const lks_xml_node *node = first;
         node != NULL && !u->layout.is_verbatim && lks_piece_span(&node->opening).start_byte < end;
         node = node->next)
        LKS_TRY(require_bound(u, node));
    return displace_older_forms(u, made);
}

/* Whether the request is to be skipped because an attribute sets the property. */
static bool yields_to_attribute(const upsert *u, const lks_xml_node *owner, const char *name)
{
    return lks_discards(u->attempt) && lks_is_xaml(u->attempt->document) &&
           lks_find_property_attribute(u->attempt->draft.document, owner, name) != NULL;
}

static lks_status replace(upsert *u, const lks_xml_node *element)
{
    if (lks_discards(u->attempt))
        return LKS_OK;
    lks_draft *draft = &u->attempt->draft;
    lks_note_overwritten(u->attempt, lks_xml_node_span(element));
    if (element->parent->kind == LKS_NODE_DOCUMENT && u->parsed->first_child != NULL &&
        (lks_content_from(u->parsed->first_child) != u->head || lks_content_from(u->head->next)))
        return LKS_REFUSE(u->attempt, LKS_ERROR_MALFORMED, "the root must be exactly one element");
    lks_element_mark mark = lks_draft_mark(draft, element);
    LKS_TRY(lks_replace_element(draft, element, u->markup, &u->layout));
    LKS_MARK(XAML_ELEMENT_REPLACED);
    return accept_written(u, lks_draft_find(draft, mark));
}

static bool have_same(const lks_xml_node *a, const lks_xml_node *b, const char *name)
{
    const lks_xml_attribute *of_a = lks_markup_find(a->markup, name);
    const lks_xml_attribute *of_b = lks_markup_find(b->markup, name);
    return of_a != NULL && of_b != NULL && strcmp(of_a->value, of_b->value) == 0;
}

/* A child with the same key or name, or a setter of the same property. */
static bool has_duplicate(const lks_xml_node *parent, const lks_xml_node *element)
{
    for (const lks_xml_node *child = parent->first_child; child != NULL; child = child->next) {
        if (have_same(child, element, "x:Key") || have_same(child, element, "x:Name") ||
            (lks_is_setter(element) && have_same(child, element, "Property")))
            return true;
    }
    return false;
}

/* Property elements may not be mixed in with content, and Resources must come before what uses
 * them. */
static const lks_xml_node *last_leading_property(const lks_xml_node *owner)
{
    const lks_xml_node *last = NULL;
    for (const lks_xml_node *child = lks_element_from(owner->first_child);
         child != NULL && lks_is_property_element(child); child = lks_element_from(child->next))
        last = child;
    return last;
}

/* An index counts content of every kind. One that is out of range appends. */
static const lks_xml_node *content_before_index(const upsert *u, const lks_xml_node *parent)
{
    const cJSON *index = lks_json_member(u->payload, "insertionIndex");
    if (!cJSON_IsNumber(index) && lks_is_property_element(u->head))
        return last_leading_property(parent);
    size_t left =
        cJSON_IsNumber(index) && index->valueint >= 0 ? (size_t)index->valueint : SIZE_MAX;
    const lks_xml_node *previous = NULL;
    for (const lks_xml_node *child = lks_content_from(parent->first_child);
         child != NULL && left > 0; child = lks_content_from(child->next), left--)
        previous = child;
    return previous;
}

static lks_status insert(upsert *u, const lks_xml_node *parent)
{
    const lks_xml_node *same_property =
        lks_is_property_element(u->head) && lks_is_xaml(u->attempt->document)
            ? lks_find_property_element(u->attempt->draft.document, parent, u->head->markup->name)
            : NULL;
    if (same_property != NULL)
        return replace(u, same_property);
    if (lks_discards(u->attempt) && has_duplicate(parent, u->head))
        return LKS_OK;
    if (lks_is_property_element(u->head) && yields_to_attribute(u, parent, u->head->markup->name))
        return LKS_OK;
    lks_draft *draft = &u->attempt->draft;
    lks_element_mark inserted;
    LKS_TRY(lks_insert_markup(draft, parent, content_before_index(u, parent), u->markup,
                              (lks_span){0}, &u->layout, &inserted));
    LKS_MARK(XAML_ELEMENT_INSERTED);
    return accept_written(u, lks_draft_find(draft, inserted));
}

static lks_status insert_in_new_container(upsert *u, const lks_xml_node *owner, const char *name)
{
    if (strchr(name, '.') != NULL)
        lks_buffer_printf(&u->text, "<%s/>", name);
    else
        lks_buffer_printf(&u->text, "<%s.%s/>", owner->markup->name, name);
    LKS_TRY(lks_buffer_status(&u->text));
    if (!lks_xml_is_name(name) || !lks_is_bound(u->attempt->draft.document, owner, name))
        return LKS_REFUSE(u->attempt, LKS_ERROR_ARGUMENT,
                          "the container's name is not an XML name with a declared prefix");
    if (yields_to_attribute(u, owner, name))
        return LKS_OK;
    lks_draft *draft = &u->attempt->draft;
    lks_layout layout = {.step_size = u->layout.step_size, u->layout.step_byte};
    lks_element_mark container;
    LKS_TRY(lks_insert_markup(draft, owner, last_leading_property(owner),
                              lks_scan_string(u->text.bytes), (lks_span){0}, &layout, &container));
    LKS_MARK(XAML_CONTAINER_CREATED);
    if (lks_is_xaml(u->attempt->document))
        LKS_TRY(displace_attributes(u, container, name));
    return insert(u, lks_draft_find(draft, container));
}

/* Whether the markup is the very child that `name` asks for, and not something to put in it. */
static bool is_the_member(const upsert *u, const char *name)
{
    const char *own_name = u->head->markup->name;
    const char *dot = strrchr(own_name, '.');
    return strcmp(own_name, name) == 0 || (dot != NULL && strcmp(dot + 1, name) == 0);
}

static lks_status upsert_missing_member(upsert *u, const lks_xml_node *owner, const char *name)
{
    const cJSON *creates = lks_json_member(u->payload, "createContainer");
    bool is_asked_for = cJSON_IsTrue(creates) || lks_member_text(u->payload, "createContainer");
    if (is_the_member(u, name) || (lks_names_setters(name) && !is_asked_for))
        return insert(u, owner);
    const lks_xml_node *respelled =
        lks_is_xaml(u->attempt->document)
            ? lks_find_property_element(u->attempt->draft.document, owner, name)
            : NULL;
    if (respelled != NULL)
        return insert(u, respelled);
    if (cJSON_IsFalse(creates))
        return LKS_REFUSE(
            u->attempt, LKS_ERROR_ARGUMENT,
            "the element has no child of that name, and \"createContainer\" is false");
    return insert_in_new_container(u, owner, name);
}

/* The child of the target that the markup goes in, if the id does not name one. */
static const char *implied_container(const upsert *u, const lks_xml_node *target, bool has_index)
{
    if (lks_is_property_element(target))
        return NULL;
    const char *named = lks_member_text(u->payload, "createContainer");
    bool creates = cJSON_IsTrue(lks_json_member(u->payload, "createContainer"));
    bool is_new_setter = lks_is_setter(u->head) && !lks_is_setter(target) && (has_index || creates);
    return named == NULL && is_new_setter ? "Setters" : named;
}

static lks_status replace_text(upsert *u, const lks_xml_node *element)
{
    lks_draft *draft = &u->attempt->draft;
    lks_append_with_line_end(u->markup, draft->line_end, &u->text);
    LKS_TRY(lks_buffer_status(&u->text));
    if (element->closing.length == 0) {
        lks_layout tight = {.is_verbatim = true, .leading = ""};
        return lks_insert_markup(draft, element, NULL, lks_scan_string(lks_buffer_string(&u->text)),
                                 (lks_span){0}, &tight, &(lks_element_mark){0});
    }
    lks_span content = {lks_piece_span(&element->opening).end_byte,
                        lks_piece_span(&element->closing).start_byte};
    lks_note_overwritten(u->attempt, content);
    return lks_draft_replace(draft, content, &u->text, (lks_span){0}, 0);
}

static lks_status upsert_text(upsert *u, lks_descriptor subject)
{
    lks_draft *draft = &u->attempt->draft;
    const lks_xml_node *element;
    LKS_TRY(lks_follow_member(u->attempt, subject, &element));
    lks_element_mark mark = lks_draft_mark(draft, element);
    LKS_TRY(replace_text(u, element));
    for (const lks_xml_node *child = lks_draft_find(draft, mark)->first_child; child != NULL;
         child = child->next)
        LKS_TRY(require_bound(u, child));
    const lks_xml_node *first = lks_element_from(lks_draft_find(draft, mark)->first_child);
    return first != NULL ? displace_older_forms(u, lks_draft_mark(draft, first)) : LKS_OK;
}

static lks_status run(upsert *u)
{
    lks_descriptor subject = lks_locate_subject(u->attempt);
    const lks_xml_node *owner;
    LKS_TRY(lks_follow_descriptor(u->attempt, subject, false, &owner));
    LKS_TRY(read_layout(u));
    LKS_TRY(parse_markup(u));
    if (subject.attribute != NULL)
        return LKS_REFUSE(u->attempt, LKS_ERROR_ARGUMENT, "the target is an attribute");
    if (lks_is_about_text(u->attempt))
        return upsert_text(u, subject);
    LKS_TRY(require_elements(u));

    bool has_index = cJSON_IsNumber(lks_json_member(u->payload, "insertionIndex"));
    const char *implied = subject.member == NULL ? implied_container(u, owner, has_index) : NULL;
    if (implied != NULL)
        subject.member = implied;
    const lks_xml_node *target = subject.member != NULL ? lks_member_of(owner, subject) : owner;
    if (subject.member != NULL && target == NULL)
        return upsert_missing_member(u, owner, subject.member);
    bool is_same_property =
        lks_is_property_element(target) && is_the_member(u, target->markup->name);
    /* One setter never takes the place of the wrapper around them all. */
    bool is_new_setter = lks_is_setter(u->head) && lks_names_setters(target->markup->name);
    bool inserts = has_index || implied != NULL || is_new_setter;
    return inserts && !is_same_property ? insert(u, target) : replace(u, target);
}

lks_status lks_run_upsert_element(lks_attempt *attempt)
{
    const cJSON *payload = attempt->request->payload;
    upsert u = {.attempt = attempt,
                .payload = payload,
                .markup = lks_scan_string(lks_json_member(payload, "serialized")->valuestring),
                .text.allocator = attempt->allocator};
    lks_status status = run(&u);
    if (u.parsed != NULL)
        lks_xml_node_destroy(attempt->allocator, u.parsed);
    lks_buffer_free(&u.text);
    return status;
}
