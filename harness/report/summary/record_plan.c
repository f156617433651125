#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/hash.h"
#include "report/summary/record.h"

/* By content and not by path, since each machine may keep them in another place. */
static uint64_t hash_document(uint64_t hash, const lks_campaign_document *document)
{
    lks_buffer bytes = LKS_BUFFER;
    lks_buffer ignored = LKS_BUFFER;
    struct stat facts;
    if (document->text != NULL)
        lks_buffer_append_string(&bytes, document->text);
    else if (document->path == NULL)
        lks_buffer_append_string(&bytes, document->name);
    else if (stat(document->path, &facts) == 0 && S_ISREG(facts.st_mode))
        lks_read_file(document->path, &bytes, &ignored);
    if (document->language != NULL)
        lks_buffer_append_string(&bytes, document->language->name);
    hash = lks_hash_bytes(hash, lks_buffer_string(&bytes), bytes.size);
    lks_buffer_free(&ignored);
    lks_buffer_free(&bytes);
    return hash;
}

static void add_hash(cJSON *plan, const char *name, size_t count, uint64_t hash)
{
    char *text = lks_xformat("%zu, hashed to %016" PRIx64, count, hash);
    cJSON_AddStringToObject(plan, name, text);
    free(text);
}

static void add_target(cJSON *plan, const lks_target *target)
{
    cJSON_AddStringToObject(plan, "target", target->name);
    cJSON_AddStringToObject(plan, "target_version", target->version != NULL ? target->version : "");
    cJSON_AddBoolToObject(plan, "guarded", target->process.is_guarded);
    /* A record without the list is of a target that has more than can be named. */
    if ((lks_target_capabilities(target) & ~LKS_NAMED_CAPABILITIES) != 0)
        return;
    cJSON *abilities = cJSON_AddArrayToObject(plan, "abilities");
    for (int i = 0; i < LKS_NAMED_CAPABILITY_COUNT; i++) {
        if (lks_target_has(target, (lks_capability)i))
            cJSON_AddItemToArray(abilities,
                                 cJSON_CreateString(lks_capability_name((lks_capability)i)));
    }
}

/* As a script's header has them. A slower or smaller machine may have guards of its own. */
static cJSON *settings_of(const lks_campaign *campaign)
{
    lks_script script = {.settings = campaign->settings};
    script.settings.step_seconds = 0;
    script.settings.memory_megabytes = 0;
    lks_buffer header = LKS_BUFFER;
    lks_script_print(&script, "", &header);
    cJSON *settings = lks_xnonnull(cJSON_Parse(header.bytes));
    cJSON_DeleteItemFromObject(settings, "lockstep");
    cJSON_DeleteItemFromObject(settings, "document");
    lks_buffer_free(&header);
    return settings;
}

cJSON *lks_plan_of(const lks_campaign *campaign, const lks_strings *known)
{
    cJSON *plan = cJSON_CreateObject();
    cJSON_AddStringToObject(plan, "version", lks_version());
    lks_json_add_uint64(plan, "seed", campaign->seed);
    lks_json_add_count(plan, "shards", campaign->shard_count);
    lks_json_add_count(plan, "runs", campaign->runs_per_document);
    lks_json_add_count(plan, "steps", campaign->steps_per_run);
    add_target(plan, campaign->target);
    if (campaign->baseline != NULL)
        add_target(cJSON_AddObjectToObject(plan, "baseline"), campaign->baseline);
    cJSON_AddItemToObject(plan, "settings", settings_of(campaign));

    uint64_t hash = 0;
    for (size_t i = 0; i < campaign->document_count; i++)
        hash = hash_document(hash, &campaign->documents[i]);
    add_hash(plan, "documents", campaign->document_count, hash);
    hash = 0;
    for (size_t i = 0; i < known->count; i++)
        hash += lks_hash_bytes(0, known->items[i], strlen(known->items[i]));
    add_hash(plan, "known", known->count, hash);
    return plan;
}

static void append_value(lks_buffer *text, const cJSON *value)
{
    enum {
        SHOWN_BYTES = 200
    };
    char *printed = value != NULL ? cJSON_PrintUnformatted(value) : NULL;
    const char *shown = printed != NULL ? printed : "absent";
    lks_buffer_append_visible(text, shown, strlen(shown), SHOWN_BYTES);
    cJSON_free(printed);
}

static const char *first_difference(const cJSON *a, const cJSON *b)
{
    for (const cJSON *member = a->child; member != NULL; member = member->next) {
        if (!cJSON_Compare(member, lks_json_member(b, member->string), true))
            return member->string;
    }
    return NULL;
}

bool lks_plans_differ(const cJSON *plan, const cJSON *other, lks_buffer *text)
{
    enum {
        SHOWN_BYTES = 40
    };
    const char *name = first_difference(plan, other);
    name = name != NULL ? name : first_difference(other, plan);
    if (name == NULL)
        return false;
    lks_buffer_append_string(text, "its \"");
    lks_buffer_append_visible(text, name, strlen(name), SHOWN_BYTES);
    lks_buffer_append_string(text, "\" is ");
    append_value(text, lks_json_member(plan, name));
    lks_buffer_append_string(text, ", not ");
    append_value(text, lks_json_member(other, name));
    return true;
}

uint64_t lks_build_hash(void)
{
    static uint64_t hash;
    int file = hash == 0 ? open("/proc/self/exe", O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0)
        return hash;
    char chunk[65536];
    for (ssize_t count; (count = read(file, chunk, sizeof chunk)) > 0;)
        hash = lks_hash_bytes(hash, chunk, (size_t)count);
    close(file);
    return hash;
}
