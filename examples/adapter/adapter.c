/* An editor under test in C: this program has Lockstep's whole command line, as in `adapter
 * stress`. The editor here is a document of liblockstep's. Put your own in its place. */
#include <stdlib.h>
#include <string.h>

#include <lockstep/document.h>
#include <lockstep/harness.h>

static void *load(const lks_load *load)
{
    lks_document_options options = {.is_utf8_text = true};
    lks_document *document;
    lks_status status =
        lks_document_open(load->source, load->byte_count, &options, &document, NULL);
    return status == LKS_OK ? document : NULL;
}

static void close_editor(void *document)
{
    lks_document_destroy(document);
}

static bool edit(void *document, const lks_edit *edit)
{
    lks_intent intent = {.edit = *edit, .version = lks_text_version(lks_document_text(document))};
    lks_change change;
    return lks_document_edit(document, &intent, &change) == LKS_OK;
}

static bool command(void *document, const char *name, const char *to)
{
    (void)to;
    lks_change change;
    if (strcmp(name, "undo") == 0)
        return lks_document_undo(document, &change) == LKS_OK;
    return lks_document_redo(document, &change) == LKS_OK;
}

static void read_source(void *document, lks_answer *answer)
{
    const lks_text *text = lks_document_text(document);
    size_t size = lks_text_size(text);
    char *bytes = malloc(size + 1);
    if (bytes == NULL || lks_text_read(text, (lks_span){0, size}, bytes) != LKS_OK)
        abort(); /* Lockstep reports this as a crash. */
    lks_answer_text(answer, bytes, size);
    free(bytes);
}

/* Describe a node and the siblings after it. */
static void read_nodes(const lks_document *document, lks_node_id id, lks_answer *answer)
{
    for (lks_node node; lks_document_node(document, id, &node); id = node.next_sibling) {
        lks_answer_open(answer, node.name[0] != '\0' ? node.name : "#unnamed");
        lks_attribute attribute;
        for (size_t i = 0; lks_document_attribute(document, id, i, &attribute); i++)
            lks_answer_attribute(answer, attribute.name, attribute.value);
        lks_answer_text(answer, node.value, strlen(node.value));
        read_nodes(document, node.first_child, answer);
        lks_answer_close(answer);
    }
}

static void read_tree(void *document, lks_answer *answer)
{
    read_nodes(document, lks_document_top(document), answer);
}

int main(int argc, char **argv)
{
    static const lks_adapter adapter = {
        .version = LKS_ADAPTER_VERSION,
        .name = "tiny-editor",
        .commands = "undo",
        .promises = "formatting",
        .load = load,
        .close = close_editor,
        .edit = edit,
        .command = command,
        .source = read_source,
        .tree = read_tree,
    };
    return lks_harness_main(&adapter, argc, argv);
}
