/* A target's `path`, such as Button[2].@Content, is only a label: the id decides. One that
 * contradicts its id suggests that the sender means another element, and so gets a warning. */
#include "formats/xaml/attempt.h"
#include "formats/xaml/json_text.h"

static size_t index_among_elements(const lks_xml_node *element)
{
    size_t index = 0;
    for (const lks_xml_node *node = element->previous; node != NULL; node = node->previous)
        index += node->kind == LKS_NODE_ELEMENT ? 1 : 0;
    return index;
}

/* Of a breadcrumb such as Window[0]/Grid[1], only the last step is compared. */
static lks_scan last_step(lks_scan path)
{
    const char *start = path.end;
    while (start > path.at && start[-1] != '/' && start[-1] != '>')
        start--;
    return lks_scan_trimmed((lks_scan){start, path.end});
}

/* A name, then an index if there is one, and then anything after a dot. */
static bool labels(lks_scan step, const lks_xml_node *element)
{
    const char *name = element->markup->name;
    if (!lks_scan_literal(&step, name) && !lks_scan_literal(&step, lks_unprefixed(name)))
        return false;
    if (!lks_scan_byte(&step, '['))
        return lks_scan_done(&step) || (*step.at == '.' && lks_scan_find(step, "[") == NULL);
    size_t index = 0;
    for (; lks_is_digit(lks_scan_peek(&step)) && index < UINT32_MAX; step.at++)
        index = index * 10 + (size_t)(*step.at - '0');
    return lks_scan_byte(&step, ']') && index == index_among_elements(element);
}

static bool agrees_on_attribute(const char *labelled, const char *name)
{
    return name == NULL || strcmp(lks_unprefixed(labelled), lks_unprefixed(name)) == 0;
}

static bool agrees(const lks_change_request *request, const char *path, lks_descriptor target)
{
    lks_scan label = lks_scan_string(path);
    const char *attribute = strstr(path, ".@");
    if (attribute != NULL) {
        label.end = attribute;
        attribute += strlen(".@");
        if (!agrees_on_attribute(attribute, target.attribute) ||
            !agrees_on_attribute(attribute, lks_member_text(request->payload, "name")))
            return false;
    }
    const lks_xml_node *member = lks_member_of(target.element, target);
    return labels(last_step(label), target.element) ||
           (member != NULL && labels(last_step(label), member));
}

static void warn(lks_attempt *attempt, const char *path, const char *id,
                 const lks_xml_node *element)
{
    lks_buffer message = {.allocator = attempt->allocator};
    lks_buffer_printf(&message, "the path %s contradicts the id %s, which names %s[%zu]", path, id,
                      lks_unprefixed(element->markup->name), index_among_elements(element));
    const char *name = lks_member_text(attempt->request->payload, "name");
    if (name != NULL)
        lks_buffer_printf(&message, ".@%s", name);

    lks_buffer *json = &attempt->warnings;
    lks_json_put_separator(json);
    lks_buffer_append_byte(json, '{');
    lks_json_put_text(json, "message", lks_buffer_string(&message));
    lks_put_operation_id(json, attempt->request);
    lks_json_put_text(json, "descriptorId", id);
    lks_json_put_text(json, "path", path);
    lks_buffer_append_byte(json, '}');
    json->failed |= message.failed;
    lks_buffer_free(&message);
}

lks_status lks_check_paths(lks_attempt *attempt)
{
    for (size_t i = 0; i < attempt->batch.requests.count; i++) {
        const lks_change_request *request = &attempt->batch.requests.items[i];
        const char *path = lks_member_text(request->target, "path");
        const char *id = lks_guarded_id(request);
        if (path == NULL || id == NULL)
            continue;
        attempt->request = request;
        lks_descriptor target = lks_catalog_find(&attempt->catalog, id);
        if (target.element != NULL && !agrees(request, path, target))
            warn(attempt, path, id, target.element);
    }
    attempt->request = NULL;
    return lks_buffer_status(&attempt->warnings);
}
