#include "report/bundle/checksums.h"

#include <inttypes.h>

#include "base/hash.h"

static const char manifest_name[] = "manifest.json";

static char *checksum_of(lks_scan bytes)
{
    return lks_xformat("xxh3:%016" PRIx64, lks_hash_bytes(0, bytes.at, lks_scan_length(bytes)));
}

/* Of its members as they read back, apart from this very checksum. */
static char *checksum_of_manifest(const cJSON *manifest)
{
    char *printed = lks_xnonnull(cJSON_PrintUnformatted(manifest));
    cJSON *copy = lks_xnonnull(cJSON_Parse(printed));
    cJSON_free(printed);
    cJSON_DeleteItemFromObjectCaseSensitive(cJSON_GetObjectItemCaseSensitive(copy, "files"),
                                            manifest_name);
    lks_buffer text = LKS_BUFFER;
    lks_json_finish(copy, false, &text);
    char *checksum = checksum_of(lks_buffer_scan(&text));
    lks_buffer_free(&text);
    return checksum;
}

/* NULL if it cannot be read. */
static char *checksum_of_file(const cJSON *manifest, const char *folder, const char *name)
{
    if (strcmp(name, manifest_name) == 0)
        return checksum_of_manifest(manifest);
    char *path = lks_xformat("%s/%s", folder, name);
    lks_buffer bytes = LKS_BUFFER;
    lks_buffer ignored = LKS_BUFFER;
    char *checksum =
        lks_read_file(path, &bytes, &ignored) ? checksum_of(lks_buffer_scan(&bytes)) : NULL;
    lks_buffer_free(&ignored);
    lks_buffer_free(&bytes);
    free(path);
    return checksum;
}

void lks_add_checksums(cJSON *manifest, const char *folder, const lks_strings *names)
{
    cJSON *files = cJSON_AddObjectToObject(manifest, "files");
    for (size_t i = 0; i <= names->count; i++) {
        const char *name = i < names->count ? names->items[i] : manifest_name;
        char *checksum = checksum_of_file(manifest, folder, name);
        if (checksum != NULL)
            cJSON_AddStringToObject(files, name, checksum);
        free(checksum);
    }
}

bool lks_has_checksum(const cJSON *manifest, const char *name)
{
    return lks_json_string(lks_json_member(manifest, "files"), name) != NULL;
}

bool lks_matches_checksum(const cJSON *manifest, const char *folder, const char *name)
{
    if (!lks_has_checksum(manifest, name))
        return false;
    char *checksum = checksum_of_file(manifest, folder, name);
    bool matches =
        lks_are_same_strings(checksum, lks_json_string(lks_json_member(manifest, "files"), name));
    free(checksum);
    return matches;
}
